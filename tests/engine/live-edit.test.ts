import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdit } from '$lib/engine/edit';
import { compiled, scriptOf, sentDuring, sequence, simulate, variables } from '../support/show';

const cue = (name, seconds = 0) => `@00:0${seconds}.00 Message Out | Out | "${name}"`;
const show = (rows, attributes = '') =>
	scriptOf([
		variables({ n: 'integer' }),
		sequence('Main', `autostart="true" ${attributes}`, rows.join('\n'))
	]);

/** The cues of ten seconds, with each edit made after 2.5 s. */
async function cuesOfScripts(script, edits) {
	const simulation = await simulate(script);
	const sent = sentDuring(simulation, 75);
	for (const edited of edits) {
		const program = compiled(edited);
		simulation.core.engine.arrive('edit', (engine) => {
			applyEdit(engine, program);
			simulation.core.links.connect();
		});
	}
	return [...sent, ...sentDuring(simulation, 225)].map((line) => line.split(':')[1]).join('');
}

const cuesAcross = (rows, edits, attributes) =>
	cuesOfScripts(
		show(rows, attributes),
		edits.map((edited) => show(edited, attributes))
	);

const [A, B, C, D] = ['a', 'b', 'c', 'd'].map((name, index) => cue(name, index + 1));

it.each([
	['every time is shifted later', [cue('a', 3), cue('b', 4), cue('c', 5), cue('d', 6)], 'abcd'],
	['a row that has run is retimed', [A, cue('b', 3), C, D], 'abcd'],
	['a row that has run is moved to the end', [B, C, D, cue('a', 5)], 'abcd'],
	['the next row is moved into the past', [A, B, cue('c', 2), D], 'abd'],
	['a row that has run is replaced by a later one', [A, cue('x', 3), C, D], 'abxcd']
])('no cue is doubled when %s', async (_, edited, expected) => {
	expect(await cuesAcross([A, B, C, D], [edited])).toBe(expected);
});

it('a row that was moved ahead runs in the next pass', async () => {
	expect(await cuesAcross([A, B, C], [[B, C, cue('a', 4)]], 'loop="true"')).toBe('abcbca');
});

it('moving rows in a running If block never runs both branches', async () => {
	const block = (...inside) => ['If = | n | 0', A, ...inside, 'Else', cue('x'), 'End If', D];
	expect(await cuesAcross(block(C, cue('y')), [block(cue('y'), C)])).toBe('aycd');
	expect(await cuesAcross(block(C), [block()])).toBe('ad');
});

it('a logical sequence keeps its place around a Delay', async () => {
	const DELAY = 'Delay | 00:05.00';
	const rows = [A, B, DELAY, C];
	const run = (edited) => cuesAcross(rows, [edited], 'clock="logical"');
	expect(await run([A, DELAY, B, C])).toBe('abc');
	expect(await run([A, B, 'Delay | 00:01.00', C])).toBe('abc');
});

it("a device's own Goto command is a cue like any other", async () => {
	const product = `<product><protocol><commands><command name="Goto Preset">
		<message><format>"g"</format></message></command></commands></protocol></product>`;
	const script = (rows) =>
		`<script><products><product name="camera.prd"><![CDATA[${product}]]></product></products>
		<devices><device name="Out" product="camera.prd" port="serial1"/></devices>
		${sequence('Main', 'autostart="true"', rows.join('\n'))}</script>`;
	const goto = (seconds) => `<event time="00:0${seconds}.00" device="Out" do="Goto Preset"/>`;
	expect(await cuesOfScripts(script([goto(1), B, C]), [script([B, C, goto(5)])])).toBe('gbc');
});

it('no series of reorderings runs a row twice', async () => {
	const rows = [A, B, C, D, cue('e', 5)];
	const order = fc.shuffledSubarray(rows, { minLength: rows.length });
	await fc.assert(
		fc.asyncProperty(fc.array(order, { maxLength: 3 }), async (edits) => {
			const cues = await cuesAcross(rows, edits);
			expect(new Set(cues).size).toBe(cues.length);
		}),
		{ numRuns: 40 }
	);
});
