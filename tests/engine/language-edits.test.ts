import { describe, expect, it } from 'vitest';
import { completeWord } from '$lib/engine/refactor/expression-help';
import { findUses, rename } from '$lib/engine/refactor/rename';
import { makeRoutine } from '$lib/engine/refactor/routine';
import { writeScript } from '$lib/script/write';
import { RATES } from '$lib/time/rate';
import { timeRows } from '$lib/ui/timeline/rules/timing';
import { compiled, scriptOf, sentDuring, sequence, simulate, variables } from '../support/show';

const { script, symbols } = compiled(
	scriptOf(
		[
			variables({ score: 'integer', list: 'integer size="2"' }),
			sequence(
				'Main',
				'',
				`<param name="next" type="sequence" initial="Safe"/><param name="level" type="integer"/>
				<trigger device="Out" pattern="(.)(.)" into="score, level" when="score > 1"/>
				Wait Until | SCORE > level and not running(Safe)
				Set Variable = | list[score + 1] | =length("score") + score`
			),
			sequence('Safe', '', '<local name="level" type="integer"/>\nAdd | level | 1')
		],
		'onStopAll="Safe"'
	)
);
const renamed = (scope, from, to) => {
	const xml = writeScript(rename(script, scope, scope.find(from), to));
	compiled(xml);
	return xml;
};

describe('rename', () => {
	it('follows a name into expressions and guards, but not into quotes', () => {
		const xml = renamed(symbols, 'score', 'Top score');
		expect(xml).toContain('into="Top score, level"');
		expect(xml).toContain(`data1="list[{Top score} + 1]" data2='=length("score") + {Top score}'`);
		expect(findUses(script, symbols, symbols.find('score')).map(({ cell }) => cell)).toEqual([
			'into',
			'when',
			0,
			0,
			1
		]);
	});

	it("follows a name into the value of a module's cell, and leaves the option alone", () => {
		const options = [{ id: 'score', label: 'Score', type: 'number' }];
		const actions = [{ id: 'show', name: 'Show', help: '', options }];
		const lists = { config: [], actions, feedbacks: [], variables: [] };
		const copy = JSON.stringify({ format: 1, id: 'board', version: '1.0.0', ...lists });
		const device = `<devices><device name="Board" module="board"><definitions>${copy}</definitions></device></devices>`;
		const rows = ['score=score', 'score==score * 2'].map(
			(cell) => `<event device="Board" do="show" data1="${cell}"/>`
		);
		const own = compiled(
			scriptOf([device, variables({ score: 'integer' }), sequence('Main', '', rows.join('\n'))])
		);
		const score = own.symbols.find('score');
		expect(findUses(own.script, own.symbols, score)).toHaveLength(2);
		const [main] = rename(own.script, own.symbols, score, 'points').sequences;
		expect(main.rows.flatMap(({ data }) => data)).toEqual(['score=points', 'score==points * 2']);
	});

	it('follows a sequence into onStopAll, initials and running', () =>
		expect(renamed(symbols, 'Safe', 'Calm').match(/Calm/g)).toHaveLength(4));

	it('keeps a parameter to its own sequence, and lets no name be captured', () => {
		expect(renamed(symbols.within(0), 'level', 'height').match(/height/g)).toHaveLength(3);
		expect(() => renamed(symbols, 'score', 'level')).toThrow('parameter or local');
	});
});

it.each([
	['=1 + sc', 'score', true],
	['=le', 'level', true],
	['=score', 'score', false],
	['=score a', 'and', true],
	['=mi', 'Minutes', true],
	['=roun', 'round(', true],
	['not running(S', 'Safe', true],
	['="sc', undefined, false],
	['=5s', undefined, false]
])('completes %s', (text, first, sure) => {
	const word = completeWord(text, text.length, symbols.within(0));
	expect([word.options[0]?.text, word.sure]).toEqual([first, sure]);
});

describe('Make a routine', () => {
	const say = (time, text) => `@${time}f Message Out | Out | ${text}`;
	const rows = [
		'<local name="n" type="integer" initial="3"/>',
		say(2, '"a"'),
		say(4, '=""&n'),
		'If | n > 1 | end',
		say(9, '"c"'),
		`end: ${say(10, '"d"')}`,
		say(12, '"e"'),
		'Add | n | 1'
	];
	const xml = scriptOf([sequence('Main', 'autostart="true"', rows.join('\n'))]);
	const made = (chosen) => {
		const program = compiled(xml);
		return writeScript(makeRoutine(program.script, program.symbols, 0, chosen, 'Part'));
	};

	it('keeps every cue on its frame, and hands on the locals', async () => {
		const after = made([1, 2, 3, 4]);
		expect(after).toContain('do="Call" data1="Part" data2="n"');
		expect(sentDuring(await simulate(after), 20)).toEqual(sentDuring(await simulate(xml), 20));
	});

	it('refuses rows that would do otherwise there', () => {
		expect(() => made([1, 2])).toThrow('jump to "end"');
		expect(() => made([0, 5])).toThrow('next to each other');
		expect(() => made([6])).toThrow('change "n"');
	});
});

it('the timeline times each branch of an Else If by itself', () => {
	const rows =
		'If | true\nDelay | 10\nElse If | true\nDelay | 3\nElse\nDelay | 5\nEnd If\nWait Until | true | 50\nNop';
	const [main] = compiled(scriptOf([sequence('Main', '', rows)])).script.sequences;
	expect(timeRows(main, RATES['30']).at(-1)).toMatchObject({ earliest: 3, latest: 10 });
});
