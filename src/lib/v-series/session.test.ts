import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { encodeUtf8 } from '$lib/text/bytes';
import { commandBench, COMMANDS_SCRIPT } from '../../../tests/support/command-bench';
import { COMMANDS } from './commands/table';
import { MOST_IN_A_FRAME } from './session';

describe('refusing', () => {
	it.each(['ZZ', '1QQ', '?H', 'P', 'hello', 'status', 'nopepl', 'frobCW'])(
		'%s is unknown',
		async (line) => {
			const { ask, core } = await commandBench();
			const before = core.settings.values;
			expect(ask(line)).toEqual(['E04']);
			expect(core.settings.values).toBe(before);
		}
	);

	it.each([
		...['PL', '0PL', '99PL', 'NopePL', 'myVarPL', '1|2PL', 'NopeSQ', '1?V', '1XX', '1ES'],
		...[
			'50ID',
			'xID',
			'IP',
			'CIP',
			'1.2.3AIP',
			'256.1.1.1AIP',
			'2ADH',
			'3MS',
			'5DT',
			'15TZ',
			'91LA'
		],
		...['13/01/2008DA', '02/30/2008DA', '1/1/08DA', '24:00:00TI', '11:59:60TI', '11:59TI'],
		...['1:59.29CT', '00:00:00.30CT', '1|00:00:00.30JP', '1JP', '-5TS', 'CNJ', '999.0.0.1RI'],
		...[
			'NopeVA',
			'myVar|xVA',
			'myVar|1|2VA',
			'var1|"openVA',
			'scores[9]VA',
			'V16Pro.Hours|1VA',
			'myVarVT'
		],
		...['myOutput3OU', '171OU', '1OU', 'flag1OU', '"x"|9|1DI', '"x"|1|43DI', '"x"|0|1DI'],
		...['Sport9|"x"SS', 'Sport1SS', '"nope.ami"SF', '"nope.ami"FT', 'a|bMA', 'nobody|b|cMA'],
		...['V16Pro|ExplodeEX', 'Nope|On|output1EX', 'V16Pro|On|nopeEX', 'V16Pro|Divide|myVar|0EX'],
		...['2LV', 'v|1|99|-1|-1LV', 'i|1|16|0LV', 'v|1|4|-1|0LV', 'w|1|0|0LV', 'i|2|0|0LV']
	])('%s has a bad argument', async (line) => {
		expect((await commandBench()).ask(line)).toEqual(['E06']);
	});

	it('logs the cause, and gives it to whoever asks', async () => {
		const { ask, log } = await commandBench();
		expect(ask('NopePL', 'whyCW')).toEqual(['E06', String.raw`"There is no sequence \"Nope\"."`]);
		expect(log()).toContain('PL was refused. There is no sequence "Nope".');
	});

	it('keeps settings and the card from a sender that may only run the show', async () => {
		const { ask } = await commandBench({ peer: { access: { settings: false, uploads: false } } });
		const barred = [
			'1ID',
			'10:00:00TI',
			'longenoughPW',
			'xSW',
			'XX',
			'"b.ami"SF',
			'beginCW',
			'listCW'
		];
		expect(ask(...barred)).toEqual(barred.map(() => 'E04'));
		expect(ask('ID', '1PL', 'myVar|2VA', 'helloCW')).toEqual(['0', 'R', 'R', 'Cuewright|1']);
	});

	it('answers an oversized line once, and carries on', async () => {
		expect((await commandBench()).ask(`${'1'.repeat(100_000)}PL`, 'ID')).toEqual(['E06', '0']);
	});

	it('answers any line at most once, and never with a fault of its own', async () => {
		const { ask } = await commandBench({ peer: { notify: () => {} } });
		const pieces = fc.constantFrom(
			...'| " 1 -1 0 [ ] : . \\ / A v s \xff var1 scores V16Pro On 1e99 __proto__'.split(' ')
		);
		const codes = COMMANDS.map(({ code }) => code).filter((code) => code !== 'CW');
		fc.assert(
			fc.property(
				fc.array(pieces, { maxLength: 8 }),
				fc.constantFrom(...codes),
				(argument, code) => {
					const replies = ask(argument.join('') + code);
					expect(replies.length).toBeLessThanOrEqual(1);
					expect(replies).not.toContain('E01');
				}
			),
			{ numRuns: 1500 }
		);
	});
});

describe('passwords', () => {
	it('are stored, and appear in no reply and no log line', async () => {
		const changePassword = vi.fn(async () => {});
		const { ask, run, core, log } = await commandBench({ peer: { changePassword } });
		const replies = [];
		for (const line of [
			'"tiger|lily"SW',
			'"tiger\\q"SW',
			'"tigerPW',
			'tigerPX',
			'tigerpw',
			'key|"tiger burning bright"CW',
			'tiger|lilyPW'
		]) {
			replies.push(...ask(line, 'whyCW'), ...run(10));
		}
		expect(core.settings.secret('redundancy')).toBe('tiger burning bright');
		expect(core.settings.secret('smtp')).toBe('tiger|lily');
		expect(changePassword.mock.calls).toEqual([['tiger|lily']]);
		expect(replies.join() + log()).not.toContain('tiger');
	});
});

describe('names and text', () => {
	it('may end in command letters, and ignore case', async () => {
		const { ask } = await commandBench();
		expect(ask('POOLPLPL', 'poolplSQ', '"my main show"pl', '4sq')).toEqual([
			'R',
			'Running',
			'R',
			'Running'
		]);
		expect(ask('relay21OU', 'output3VA', '161OU', '162OU', 'output16VA')).toEqual([
			'R',
			'1',
			'R',
			'R',
			'0'
		]);
	});

	it('may hold a bar, any byte and a line end', async () => {
		const bench = await commandBench();
		expect(bench.ask('var1|"a|bVA\\r"VA', 'var1VA')).toEqual(['R', 'a|bVAh0D']);
		expect(bench.ask(encodeUtf8('var1|"café"VA'), 'var1VA')).toEqual(['R', encodeUtf8('café')]);
		bench.ask('Player|"\xff|\x00" h0DSS', '1|plainSS');
		expect(bench.sent).toBe('\xff|\x00\rplain');
	});

	it('tell a type hint from a list element', async () => {
		const { ask } = await commandBench();
		ask(
			'V16Pro|Set Variable =|scores[3]|7[3]EX',
			'V4Pro|Add|scores[3][3]|1EX',
			'|SetVariable=|var1|two words[5]EX'
		);
		expect(ask('scores[3]VA', 'var1VA', 'levelVA', 'volumeVA')).toEqual([
			'8',
			'two words',
			'1.5',
			'25%'
		]);
	});
});

describe('order', () => {
	it('runs a command in the next scan, and its time-0 rows in that frame', async () => {
		const { session, run, core, ask } = await commandBench();
		session.receive('1P');
		session.receive('L\r');
		expect(core.engine.sequences.runs[0]?.state).toBe('stopped');
		expect(run()).toEqual(['R']);
		expect(ask('myVarVA')).toEqual(['1']);
	});

	it('spreads a flood over frames, and loses none of it', async () => {
		const { ask, run } = await commandBench();
		expect(ask(...Array(500).fill('V16Pro|Add|myVar|1EX'), 'myVarVA')).toHaveLength(
			MOST_IN_A_FRAME
		);
		expect(run(2).at(-1)).toBe('500');
	});

	it('runs what a sender said before it hung up', async () => {
		const { session, run, core } = await commandBench();
		session.receive('1PL\r');
		session.close();
		expect(run()).toEqual([]);
		expect([core.engine.sequences.runs[0]?.state, session.finished]).toEqual(['running', true]);
	});

	it('answers while halted, so that XX can restart the show', async () => {
		const { ask, core } = await commandBench();
		core.halt('tester');
		expect(ask('?V', '1PL', '1LV', '3ID', 'XX')).toEqual(['V16Pro V1.00', 'E04', 'E04', 'R', 'K']);
		expect(ask('1PL')).toEqual(['R']);
	});

	it('lets units share a serial line by their IDs', async () => {
		const { ask } = await commandBench({ peer: { baud: 9600 } });
		expect(ask('3ID', '2@myVar|2VA', '3@myVarVA', '*@myVar|9VA', 'myVarVA')).toEqual([
			'R',
			'0',
			'9'
		]);
	});
});

describe('the clock', () => {
	it('runs on from where it was set, and the script sees it at once', async () => {
		const { ask, run, core } = await commandBench();
		const machine = core.platform.clock.wall();
		expect(ask('12/31/2030DA', '23:59:59TI', 'V16Pro.HoursVA')).toEqual(['R', 'R', '23']);
		run(29);
		expect(ask('DA', 'TI', 'V16Pro.YearVA')).toEqual(['01/01/2031', '00:00:00', '2031']);
		expect(core.platform.clock.wall() - machine).toBeLessThan(2000);
	});

	it('takes its zone from TZ, SD and DT', async () => {
		const { ask, core } = await commandBench();
		expect(ask('-8TZ', 'TI')).toEqual(['R', '08:59:59']);
		expect(ask('V16Pro.HoursVA', '1TZ', '4DT', 'TI')).toEqual(['8', 'R', 'R', '17:59:59']);
		expect(core.settings.values.zone).toBe('Europe/Berlin');
		expect(ask('0SD', '5.5TZ', 'TZ', 'TI')).toEqual(['R', 'R', '5.5', '22:29:59']);
	});

	it('takes sunrise from LA and LO', async () => {
		const { ask } = await commandBench();
		ask('28.5LA', '-81.4LO');
		expect(ask('V16Pro.SunriseVA')[0]).toMatch(/^11\/15\/08 06:[45]\d$/);
	});
});

it('starts the script that SF picks, unless it has errors', async () => {
	const files = {
		'b.ami': '<script controller="VCore"/>',
		'bad.ami': COMMANDS_SCRIPT.replace('"Nop"', '"Oops"')
	};
	const { ask } = await commandBench({ files });
	expect([...ask('"bad.ami"SF'), ...ask('SF')]).toEqual(['E06', 'sequences1.ami']);
	expect([...ask('"B.AMI"SF'), ...ask('SF', '?V')]).toEqual(['R', 'b.ami', 'VCore V1.00']);
});

it('has every command in the manual', () => {
	const manual = readFileSync('docs/commands.md', 'utf8');
	expect(COMMANDS.filter(({ code }) => !manual.includes(`\n| \`${code}\``))).toEqual([]);
});
