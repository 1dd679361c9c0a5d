import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as v from 'valibot';
import { applyEdit } from '$lib/engine/edit';
import { restoreSnapshot, SNAPSHOT, takeSnapshot } from '$lib/engine/snapshot';
import { recoveryService } from '$lib/services/recovery/service';
import { liveRig } from '../support/rig';
import { compiled, scriptOf, sentDuring, sequence, simulate, variables } from '../support/show';

const say = (text) => `Message Out | Out | ${text}`;
const show = ({ wait = 'go', routine = 'Inner', more = '', first = {} } = {}) =>
	scriptOf([
		variables({ ...first, go: 'boolean resume="true"', level: 'integer resume="true"' }),
		sequence(
			'Main',
			'resume="true"',
			`<trigger io="button1" holdOff="1m"/>\nRamp | level | 300 | 10s\nCall | ${routine} | 7\n@5f ${say('="main" & level')}`
		),
		sequence(
			routine,
			'',
			`<param name="n" type="integer"/>\nAdd | n | 1\n@2f Wait Until | ${wait} | 3s\n@4f ${say('="inner" & n')}\n${more}`
		)
	]);
const start = (engine) => engine.sequences.control(0, 'start');
const texts = (rig) => rig.wire.sent.map(({ text }) => text);

describe('a call and a wait in progress', () => {
	async function acrossEdit(edited) {
		const simulation = await simulate(show());
		simulation.core.engine.arrive('test', start);
		sentDuring(simulation, 30);
		simulation.core.engine.arrive('edit', (engine) => {
			applyEdit(engine, compiled(edited));
			simulation.core.links.connect();
		});
		return sentDuring(simulation, 100).join(' ');
	}

	it('go on through an edit, with its new rows, names and conditions', async () => {
		expect(await acrossEdit(show({ first: { added: 'string' }, routine: 'Renamed' }))).toBe(
			'94:inner8 99:main99'
		);
		expect(await acrossEdit(show({ more: say('"new"') }))).toBe('94:inner8 94:new 99:main99');
		expect(await acrossEdit(show({ wait: 'level > 39' }))).toBe('42:inner8 47:main47');
	});

	it('say what they wait for, and end when a value is forced', async () => {
		const rig = await liveRig(show());
		await rig.call('sequence.control', { sequence: 'Main', action: 'start' });
		await rig.clock.advance(200);
		expect(rig.read('sequences').items[0].waiting).toBe(
			'In Inner, row 2: waiting until go, for 3 s more'
		);
		expect(await rig.call('expression.read', { sequence: 'Inner', text: '=n * 2' })).toEqual({
			value: '16',
			fault: ''
		});
		await rig.call('value.force', { name: 'go', value: 'true' });
		await rig.clock.advance(100);
		expect(texts(rig)).toEqual(['inner8']);
	});

	it('survive a crash, and so does a hold-off', async () => {
		const services = [recoveryService];
		const before = await liveRig(show(), { services });
		await before.call('value.set', { name: 'button1', value: 'on' });
		await before.clock.advance(1000);
		const rig = await liveRig(show(), { services, state: before.state });
		await rig.clock.advance(1500);
		expect(texts(rig)).toEqual([]);
		await rig.clock.advance(1200);
		await rig.call('value.set', { name: 'button1', value: 'on' });
		expect(texts(rig)).toEqual(['inner8', 'main99']);
		expect(rig.read('sequences').items[0].state).toBe('stopped');
	});
});

const step = (callees) =>
	fc.constantFrom(
		'Add | x | 1',
		'Add | n | 1',
		'Ramp | n | =x * 3 | 4f',
		'Ramp | x | 9 | 5f',
		'Wait Until | n mod 3 = 1 or x = 6 | 4f',
		'Wait Until | not running(C) | 3f | top',
		'Delay | 2',
		say('=n & "," & x'),
		`If | x > 2\n${say('"if"')}\n@3f Else If | n > 1\n${say('"else"')}\nEnd If`,
		...['Pause', 'Start', 'Reset'].flatMap((event) => [`${event} | A`, `${event} | B`]),
		...callees.flatMap((name) => [`Call | ${name} | n`, `Call | ${name}`])
	);
const body = (name, callees) =>
	fc
		.tuple(
			fc.boolean(),
			fc.array(fc.tuple(fc.nat(4), step(callees)), { minLength: 2, maxLength: 7 })
		)
		.map(([loop, rows]) =>
			sequence(
				name,
				`autostart="true" loop="${loop && name !== 'C'}"`,
				[
					'<param name="x" type="integer"/>',
					'top: Nop',
					...rows.map(([time, text]) => `@${time}f ${text}`)
				].join('\n')
			)
		);

it('a standby that takes over at any frame carries on as the master would have', () =>
	fc.assert(
		fc.asyncProperty(
			body('A', ['B', 'C']),
			body('B', ['C']),
			body('C', []),
			fc.integer({ min: 1, max: 25 }),
			async (a, b, c, frame) => {
				const xml = scriptOf([variables({ n: 'integer' }), a, b, c]);
				const [master, standby] = [await simulate(xml), await simulate(xml)];
				sentDuring(master, frame);
				const { engine } = master.core;
				const scope = { hasSequence: () => true, resources: engine.program.symbols.variables };
				const snapshot = v.parse(SNAPSHOT, JSON.parse(JSON.stringify(takeSnapshot(engine, scope))));
				standby.core.engine.arrive('takeover', (heir) =>
					restoreSnapshot(heir, snapshot, () => true)
				);
				const later = sentDuring(standby, 30).map((line) =>
					line.replace(/^\d+/, (at) => Number(at) + frame)
				);
				expect(later).toEqual(sentDuring(master, 30));
			}
		),
		{ numRuns: 200 }
	));

describe('with immediate reaction', () => {
	it('an answer leaves before the next frame, and a timed cue on its own', async () => {
		const rows = `<trigger device="Out" text='"go"'/>\n${say('"now"')}\n@1f ${say('"next"')}`;
		const rig = await liveRig(scriptOf([sequence('Main', '', rows)], 'react="immediate"'));
		await rig.clock.advance(110);
		const coming = rig.core.engine.frame;
		rig.wire.events.data(Buffer.from('go\r'));
		await rig.clock.advance(100);
		expect(rig.wire.sent).toEqual([
			{ text: 'now', at: 110 },
			{ text: 'next', at: rig.core.frames.deadline(coming + 1) }
		]);
		expect(
			rig.core.log
				.since(0)
				.filter(({ kind }) => kind === 'sent')
				.map(({ frame }) => frame)
		).toEqual([coming, coming + 1]);
	});

	it('a row that waited for a reply goes on at once', async () => {
		const player =
			'<devices><device name="P" product="alcorn-dvm.prd" port="serial1"><setting name="PollSeconds" value="0"/></device></devices>';
		const rows = '<event device="P" do="Play" data1="1"/>\n<event device="P" do="Play" data1="2"/>';
		const rig = await liveRig(
			`<script react="immediate">${player}${sequence('Main', 'autostart="true" clock="logical"', rows)}</script>`
		);
		await rig.clock.advance(110);
		rig.wire.events.data(Buffer.from('R\r'));
		await rig.clock.advance(1);
		expect(rig.wire.sent.at(-1)).toEqual({ text: '2PL\r', at: 110 });
	});
});
