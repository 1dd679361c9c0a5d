import { expect, test } from 'vitest';
import { newRow } from '$lib/script/create';
import { readScript } from '$lib/script/read';
import { compile } from '../compile/compile';
import { allEvents, narrow, valueCompletions } from './completion';
import { undrivenTriggers } from './undriven';

const programOf = (sections, rows = '') =>
	compile(
		readScript(`<script>${sections}
			<inputs><input number="1" name="Motion"/></inputs>
			<devices>
				<device name="Left" product="pjlink.prd" port="tcp" host="127.0.0.1"/>
				<device name="Right" product="pjlink.prd" port="tcp" host="127.0.0.1"/>
			</devices>
			<sequences><sequence name="A"><trigger action="start" io="Motion"/>${rows}</sequence></sequences>
		</script>`).script
	).program;

test.each([
	['', 'power on', 'Left', 'Power On'],
	['', 'right power on', 'Right', 'Power On'],
	['Right', 'power on', undefined, 'Power On'],
	['Right', 'pulse', '', 'Pulse'],
	['', 'pul', undefined, 'Pulse']
])('in a row of "%s", typing "%s" finds the event of "%s"', (device, typed, found, text) => {
	const { script, symbols } = programOf('');
	const events = allEvents(newRow({ device }), { script, symbols, sequence: script.sequences[0] });
	const [first] = narrow(events, typed);
	expect([first.device, first.text]).toEqual([found, text]);
});

test("of a unit's inputs, only those with a name are offered", () => {
	const offered = valueCompletions(programOf('').symbols, ({ kind }) => kind === 'input');
	expect(offered.map(({ text }) => text)).toEqual(['Motion']);
});

test.each([
	['nothing', '', '', [], 1],
	['a row that only tests it', '', '<event do="If On" data1="Motion"/><event do="End If"/>', [], 1],
	['a row that sets it', '', '<event do="On" data1="input1"/>', [], 0],
	['a coupled button', '<buttons><button number="1" couple="true"/></buttons>', '', [], 0],
	['a panel', '', '', ['motion'], 0]
])('warnings of a trigger on an input that %s drives', (_, sections, rows, panel, count) => {
	expect(undrivenTriggers(programOf(sections, rows), panel)).toHaveLength(count);
});
