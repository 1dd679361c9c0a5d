import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findSlot, parseFor, setFromOutside } from '$lib/engine/values';
import type { Core } from '$lib/runtime/core';
import { createSimulation } from '$lib/runtime/simulation';
import { valueReader } from '$lib/runtime/status';
import { readScript } from '$lib/script/read';
import { recordShowTest } from './record';
import { runShowTest } from './run';

const SOURCE = `<script>
	<buttons><button number="1" name="btnGo"/><button number="2" name="btnDice"/></buttons>
	<variables><variable name="count"/><variable name="dice"/></variables>
	<devices><device name="Player" port="serial1"/><device name="Dvm" product="alcorn-dvm.prd" port="serial2"/></devices>
	<sequences>
		<sequence name="Main Show">
			<trigger io="btnGo"/><trigger device="Player" text='"go"'/>
			<event do="Add" data1="count" data2="1"/><event device="Dvm" do="Play" data1="1"/>
			<event time="00:00.05" do="Message Out" data1="Player" data2='"#1" hFF'/>
			<event do="Message Out" data1="Player" data2="h0D"/>
			<event time="00:00.10" do="Pulse" data1="output1" data2="3"/>
		</sequence>
		<sequence name="Roll"><trigger io="btnDice"/><event do="Get Random" data1="dice" data2="1" data3="1000000"/></sequence>
	</sequences>
</script>`;
const { script } = readScript(SOURCE);

const set = (name: string, value: string) => (core: Core) =>
	core.engine.arrive('boot', (engine) => {
		const slot = findSlot(engine, name);
		setFromOutside(engine, slot, parseFor(engine, slot, value));
	});
const control = (action: 'start' | 'pause' | 'reset') => (core: Core) =>
	core.engine.arrive('boot', (engine) => engine.sequences.control(0, action));
const receive = (text: string) => (core: Core) =>
	core.links.find('Player').receive(new TextEncoder().encode(text));

/** Does each action, waits that many frames, and records it all. */
async function record(actions: [(core: Core) => unknown, number][]) {
	const simulation = await createSimulation({ script, start: Date.UTC(2027, 2, 14) });
	const { core } = simulation;
	for (const [act, frames] of actions) {
		act(core);
		for (let frame = 0; frame < frames; frame++) simulation.step();
	}
	simulation.step();
	const values = valueReader(core)()?.items ?? [];
	const replay = async (test: string) => (await runShowTest(test, { script })).failures;
	return recordShowTest(
		{ entries: core.log.since(0), values, simulated: ['Dvm'], ...core.engine.program.time },
		replay
	);
}

describe('recordShowTest', () => {
	it('writes what was done and what the show did', async () => {
		const { text } = await record([[set('btnGo', 'on'), 20]]);
		expect(text.split('\n')).toEqual(
			expect.arrayContaining([
				'start 2027-03-14T00:00:00+00:00',
				'simulate Dvm',
				'00:00:00.00 set btnGo on',
				'00:00:00.00 expect Main Show = running',
				'00:00:00.05 expect Player sent "#1\\xFF\\r"',
				'00:00:00.13 expect output1 = off',
				'00:00:00.13 expect count = 1'
			])
		);
	});

	it('makes a test that fails once a cue moves by a frame', async () => {
		const { text } = await record([[control('start'), 20]]);
		const moved = readScript(SOURCE.replace('00:00.05', '00:00.06')).script;
		expect((await runShowTest(text, { script })).failures).toEqual([]);
		expect((await runShowTest(text, { script: moved })).failures).toHaveLength(1);
	});

	it('turns what does not repeat into a comment, so the test still passes', async () => {
		const spendRandom = (core: Core) => core.engine.random();
		const { text, leftOut } = await record([
			[spendRandom, 1],
			[set('btnDice', 'on'), 2]
		]);
		expect(leftOut).toBe(1);
		expect(text).toMatch(/^# \S+ expect dice = \d+ {2}\(did not repeat: /m);
		expect((await runShowTest(text, { script })).failures).toEqual([]);
	});

	it('repeats every line of any run of buttons, values, messages and controls', async () => {
		const action = fc.constantFrom(
			...[set('btnGo', 'on'), set('btnGo', 'off'), set('count', '-5'), set('output1', 'on')],
			...[control('start'), control('pause'), control('reset')],
			...[receive('go\r'), receive('g'), receive('o\r')]
		);
		await fc.assert(
			fc.asyncProperty(fc.array(fc.tuple(action, fc.nat(12))), async (actions) => {
				expect((await record(actions)).text).not.toContain('did not repeat');
			}),
			{ numRuns: 60 }
		);
	});
});
