import { describe, expect, it } from 'vitest';
import { checkScript } from '$lib/card/scripts';
import { findUses, rename } from '$lib/engine/refactor/rename';
import { diffScripts } from '$lib/script/patch';
import { writeScript } from '$lib/script/write';
import { SHARED_SERVICES } from '$lib/services/all';
import { liveRig } from '../support/rig';
import { compiled, expectShow, sequence, simulate } from '../support/show';

const player = (name, number) =>
	`<device name="${name}" product="pioneer-dvd.prd" port="serial${number}"/>`;
const group = (members, gap = '10', name = 'All') =>
	`<device name="${name}" product="group.prd"><setting name="Members" value="${members}"/><setting name="Gap" value="${gap}"/></device>`;
const rack = (groups, ...parts) =>
	`<script rate="30"><devices>${groups}${['A', 'B', 'Far C'].map((name, at) => player(name, at + 1)).join('')}<device name="Beam" product="pjlink.prd" host="127.0.0.1"/></devices>${parts.join('')}</script>`;
const pair = (gap, rows = '') =>
	`<script><devices><device name="A" port="serial1"/><device name="B" port="serial2"/>${group('A,B', gap)}</devices>${rows}</script>`;
const cue = (event, cells = '') => `<event device="All" do="${event}" ${cells}/>`;
const opening = (...rows) => sequence('Open', 'autostart="true"', rows.join('\n'));
const errorsOf = (xml) =>
	checkScript(xml).problems.flatMap(({ severity, message }) =>
		severity === 'error' ? message : []
	);

/** Who was sent these bytes, as `frame:device`. */
function reached(simulation, frames, text = 'PL\r') {
	return Array.from({ length: frames }).flatMap(() => {
		const frame = simulation.frames;
		const { messages } = simulation.step();
		return messages.flatMap(({ device, bytes }) =>
			Buffer.from(bytes).toString() === text ? `${frame}:${device.name}` : []
		);
	});
}

describe('a group', () => {
	it('sends in its order, and keeps the gap from one row to the next', async () => {
		const show = await simulate(rack(group('b, Far C, A'), opening(cue('Play'), cue('Play'))));
		expect(reached(show, 90)).toEqual(['0:B', '10:Far C', '20:A', '30:B', '40:Far C', '50:A']);
	});

	it('sends to all in one frame with no gap, and takes Message Out', async () => {
		const rows = opening('Message Out | All | "hi"');
		expect(reached(await simulate(rack(group('A,B', '0'), rows)), 5, 'hi')).toEqual(['0:A', '0:B']);
	});

	it('drops what has not left at Stop All', async () => {
		const show = await simulate(rack(group('A,B,Far C', '1s'), opening(cue('Play'))));
		expect(reached(show, 40)).toEqual(['0:A', '30:B']);
		show.core.engine.arrive('test', (engine) => engine.stopAll());
		expect(reached(show, 60)).toEqual([]);
	});

	it('still reaches a member that is renamed while it waits', async () => {
		const rig = await liveRig(pair('2s', opening('Message Out | All | "hi"')));
		await rig.clock.advance(500);
		const { script, symbols } = rig.core.engine.program;
		const patch = diffScripts(undefined, rename(script, symbols, symbols.find('B'), 'Hall'));
		expect((await rig.call('script.apply', { base: null, patch })).result).toBe('applied');
		expect(rig.wire.sent).toHaveLength(1);
		await rig.clock.advance(2000);
		expect(rig.read('devices').map(({ name, sent }) => `${name} ${sent}`)).toEqual([
			'A 1',
			'Hall 1',
			'All 0'
		]);
		await rig.stop();
	});

	it('counts its members in a show test', () =>
		expectShow(
			rack(group('A,B', '1s'), opening(cue('Play'))),
			[
				'simulate A',
				'0f expect A sent "PL\\r"',
				'0f expect All.Size = 2',
				'0f expect All.AllWell = true',
				'30f expect B sent "PL\\r"',
				'130s expect All.Well = 1',
				'130s expect All.Unwell = "B"',
				'130s expect All.AllWell = false'
			].join('\n')
		));

	it('opens no link, and leaves the alerts to its members', async () => {
		const rig = await liveRig(pair('0'), { services: SHARED_SERVICES });
		await rig.clock.advance(500);
		expect([rig.value('All.Well'), rig.wire.attempts.length]).toEqual(['2', 2]);
		rig.wire.plugged = false;
		rig.wire.events.closed('Unplugged.');
		await rig.clock.advance(35_000);
		expect(rig.value('All.Well')).toBe('1');
		expect(rig.read('devices').at(-1).reason).toBe('Well: 1 of 2. Not well: B.');
		expect(rig.core.alerts.open.map(({ subject }) => subject)).toEqual(['B']);
		await rig.stop();
	});

	it.each([
		[group('A, Bem'), '', 'There is no device named "Bem". Did you mean "Beam"?'],
		[group('A, Two') + group('B', '0', 'Two'), '', '"Two" is a group'],
		[group('A, a'), '', 'twice'],
		[group('A', 'soon'), '', 'not a length of time'],
		[group('A, Beam'), opening(cue('Play')), '"All" has no command "Play"'],
		[group('Beam'), opening(cue('Power On', 'data1="7"')), 'For "Beam"']
	])('is checked: %#', (groups, rows, message) =>
		expect(errorsOf(rack(groups, rows)).join()).toContain(message)
	);

	it('is among the uses of a member, and follows its new name', () => {
		const { script, symbols } = compiled(rack(group('A,  far c ,B')));
		const member = symbols.find('Far C');
		expect(findUses(script, symbols, member)).toEqual([{ section: 'devices', index: 0 }]);
		const xml = writeScript(rename(script, symbols, member, 'Foyer'));
		expect(xml).toContain('value="A,  Foyer ,B"');
		compiled(xml);
	});
});
