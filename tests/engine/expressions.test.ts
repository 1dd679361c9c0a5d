import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkScript } from '$lib/card/scripts';
import { Resolver } from '$lib/engine/compile/operands';
import { Engine } from '$lib/engine/engine';
import { FUNCTIONS } from '$lib/engine/expression/functions';
import { presentValue } from '$lib/engine/inspect';
import { compiled, expectShow, scriptOf, sequence, variables } from '../support/show';

const VARIABLES = variables({
	n: 'integer initial="7"',
	zero: 'integer',
	d: 'decimal initial="1.5"',
	level: 'percent initial="25%"',
	s: 'string initial="abc"',
	yes2: 'boolean initial="true"',
	t: 'timecode',
	list: 'integer size="3" initial="10, 20, 30"',
	'Top score': 'integer initial="9"',
	'=odd': 'integer initial="4"'
});
const scriptWith = (rows) => scriptOf([VARIABLES, sequence('Main', 'autostart="true"', rows)]);
const program = compiled(scriptWith('Nop'));
const engine = new Engine(program, { wall: Date.UTC(2027, 0, 1, 17, 30), seed: 1 });
const errorsOf = (rows) =>
	checkScript(scriptWith(rows)).problems.filter(({ severity }) => severity === 'error');

it.each([
	['n * 2 + 1', '15'],
	['(n + 1) * -2', '-16'],
	['n / 2', '3.5'],
	['-n mod 4', '-3'],
	['0.1 + 0.2 = 0.3', 'true'],
	['2 / 3', '0.6667'],
	['-2147483648', '-2147483648'],
	['2147483647 + n - 1', '2147483646'],
	['"VOL" & n + 1 & h0D', '"VOL8\\r"'],
	['"a" h0D "b" & d & level & yes2', '"a\\rb1.525%true"'],
	['"a" & 1 = "a1"', 'true'],
	['not n = 7 or yes2 and false', 'false'],
	['yes2 or n / zero > 1', 'true'],
	['zero != 0 and list[zero] > 1', 'false'],
	['{Top score} + list[n - 5] + list[list[1] / 10]', '39'],
	['level * 2', '50%'],
	['200 * level', '50'],
	['abs(level - 40%)', '15%'],
	['5s + 00:00:01.15', '00:00:06.15'],
	['1m30s > 45f', 'true'],
	['Time > 17:00 and V16Pro.Time < 5:45 PM and 17:30:00 = Time', 'true'],
	['DateTime - (DateTime - 3m) > 2m and DateTime > 2026-12-31T10:00', 'true'],
	['min(n, d, 3) & max(n, 8)', '"1.58"'],
	['round(2.5) & round(-2.5) & floor(-1.5) & round(1.235, 2)', '"3-3-21.24"'],
	['length(s) & length(list) & mid("abcde", 2, 3) & mid(s, 3)', '"33bcdc"'],
	['contains(s, "bc") and not contains(s, "B")', 'true'],
	['number(" 12.5") * 2', '25'],
	['if(zero = 0, 1, n / zero)', '1'],
	['bitand(n, 0x0C) & bitor(1, 8) & bitxor(n, 1) & bitnot(0) & shiftleft(1, 4)', '"496-116"'],
	['N MOD 2 = 1 AND yes2 = 1', 'true']
])('=%s is %s', (text, value) => expect(presentValue(engine, `=${text}`, 'Main')).toBe(value));

it('is stored by the rule of its variable, and read in any cell', () =>
	expectShow(
		scriptWith(`Set Variable = | zero | =-n / 2
			Set Variable = | list[n - 6] | =level * 200
			Add | level | =level * 2
			Set Variable = | d | level
			Set Variable = | level | =level * 5
			Set Variable = | t | =1s / 4
			Add | n | =odd
			If > | =n * 2 | =20 + 1
			Message Out | Out | ="VOL" & n & h0D
			End If
			Pulse | output1 | =n / 5`),
		`0s expect zero = -3
		0s expect list[1] = 50
		0s expect d = 75
		0s expect level = 100%
		0s expect t = 7
		0s expect Out sent "VOL11\\r"
		1f expect output1 = on
		2f expect output1 = off`
	));

it('makes a fault an error of its row, which leaves the target alone', async () => {
	const trace = await expectShow(
		scriptWith('Set Variable = | n | =1 / zero\nSet Variable = | n | =number(s)\nOn | output1'),
		'0s expect n = 7\n0s expect output1 = on'
	);
	expect(trace).toContain('error: Cannot divide by zero. (Main, row 1)');
	expect(trace).toMatch(/error: .*"abc".*\(Main, row 2\)/);
});

it('has every function in the reference', () => {
	const page = readFileSync('docs/language.md', 'utf8');
	for (const { name, parameters } of FUNCTIONS) expect(page).toContain(`${name}(${parameters})`);
});

describe('the checker', () => {
	it.each([
		['=n +', 4, 'ends where a value'],
		['=n + s', 3, 'needs a number'],
		['=n + scroe', 5, 'no variable named "scroe"'],
		['=(n + 1', 1, 'never closed'],
		['=Top score', 5, 'goes in braces'],
		['=1 < n < 9', 7, 'with and'],
		['=s = 5', 3, 'cannot compare'],
		['=n % 2', 3, 'Write mod'],
		['=mni(1, 2)', 1, 'Did you mean "min"'],
		['=mid(s)', 1, 'mid(text, start, count?)'],
		['=if(n, 1, 2)', 1, 'true or false'],
		['=running(n)', 9, 'a sequence is needed'],
		['=list[4]', 1, 'runs from 1 to 3'],
		['=17:00', 1, 'compared with Time'],
		[`=${'('.repeat(70)}1${')'.repeat(70)}`, 66, 'limit of 64'],
		[`=${'1+'.repeat(2000)}1`, 4000, 'limit of 4000']
	])('marks the mistake in %#', (text, at, cause) => {
		expect(errorsOf(`Set Variable = | n | ${text}`)).toMatchObject([
			{ message: expect.stringContaining(cause) }
		]);
		expect(() => new Resolver(program.symbols).operand(text)).toThrow(
			expect.objectContaining({ at })
		);
	});

	it('takes the longest expression that it allows', () =>
		expect(presentValue(engine, `=${'1+'.repeat(1999)}1`, '')).toBe('2000'));

	it('refuses a condition that is no test, and an expression where none is read', () => {
		expect(errorsOf('If | n + 1\nEnd If')[0].message).toContain('true or false');
		expect(errorsOf('<trigger variable="n" value="=1 + 1"/>')[0].message).toContain('never');
		expect(errorsOf('Set Variable = | =n | 1')).toHaveLength(1);
	});
});

// A second evaluator, which shares nothing with ours: it walks a tree, in BigInt ten-thousandths.
const UNIT = 10_000n;
const clamp = (v) =>
	v > 2147483647n * UNIT ? 2147483647n * UNIT : v < -2147483648n * UNIT ? -2147483648n * UNIT : v;
const size = (v) => (v < 0n ? -v : v);
const divided = (a, b) =>
	((2n * size(a) + size(b)) / (2n * size(b))) * (a < 0n !== b < 0n ? -1n : 1n);
const NAIVE = {
	'+': (a, b) => clamp(a() + b()),
	'-': (a, b) => clamp(a() - b()),
	'*': (a, b) => clamp(divided(a() * b(), UNIT)),
	'/': (a, b) => clamp(divided(a() * UNIT, b())),
	mod: (a, b) => a() % b(),
	'<': (a, b) => a() < b(),
	'>=': (a, b) => a() >= b(),
	'=': (a, b) => a() === b(),
	and: (a, b) => a() && b(),
	or: (a, b) => a() || b(),
	not: (a) => !a(),
	sign: (a) => clamp(-a()),
	abs: (a) => clamp(size(a())),
	min: (a, b) => [a(), b()].reduce((x, y) => (x < y ? x : y)),
	round: (a) => clamp(divided(a(), UNIT) * UNIT),
	floor: (a) => [a()].map((v) => v - (((v % UNIT) + UNIT) % UNIT))[0],
	if: (test, a, b) => (test() ? a() : b())
};
const BINDING = {
	or: 1,
	and: 2,
	not: 3,
	'<': 4,
	'>=': 4,
	'=': 4,
	'+': 6,
	'-': 6,
	'*': 7,
	'/': 7,
	mod: 7,
	sign: 8
};
const naive = (tree) =>
	Array.isArray(tree)
		? NAIVE[tree[0]](...tree.slice(1).map((part) => () => naive(part)))
		: tree.value;

/** With no more brackets than the order of binding needs. */
function spelled(tree, least = 0) {
	if (!Array.isArray(tree)) return tree.text;
	const [name, a, b] = tree;
	const level = BINDING[name];
	if (!level) return `${name}(${tree.slice(1).map((part) => spelled(part))})`;
	const text = b
		? `${spelled(a, level)} ${name} ${spelled(b, level + 1)}`
		: `${name === 'not' ? name : '-'} ${spelled(a, level)}`;
	return level < least ? `(${text})` : text;
}

const { number, test } = fc.letrec((tie) => {
	const of = (names, ...parts) => fc.tuple(fc.constantFrom(...names), ...parts.map(tie));
	return {
		number: fc.oneof(
			{ maxDepth: 4, depthIdentifier: 'tree' },
			fc.oneof(
				fc.oneof(fc.nat(9), fc.nat()).map((v) => ({ text: `${v}`, value: BigInt(v) * UNIT })),
				fc.nat(999_999).map((v) => ({ text: (v / 1e4).toFixed(4), value: BigInt(v) })),
				fc.constantFrom(
					{ text: 'n', value: 7n * UNIT },
					{ text: 'd', value: 15_000n },
					{ text: 'zero', value: 0n }
				)
			),
			of(['+', '-', '*', '/', 'mod', 'min'], 'number', 'number'),
			of(['+', '-', '*', '/'], 'number', 'number'),
			of(['sign', 'abs', 'round', 'floor'], 'number'),
			of(['if'], 'test', 'number', 'number')
		),
		test: fc.oneof(
			{ maxDepth: 4, depthIdentifier: 'tree' },
			fc.boolean().map((value) => ({ text: `${value}`, value })),
			of(['<', '>=', '='], 'number', 'number'),
			of(['and', 'or'], 'test', 'test'),
			of(['not'], 'test')
		)
	};
});

it('agrees with a naive evaluator, faults included', () => {
	const outcome = (run) => {
		try {
			return run();
		} catch (error) {
			return /by zero/.test(error.message) ? 'fault' : error;
		}
	};
	fc.assert(
		fc.property(fc.oneof(number, test), (tree) => {
			const { type, read } = new Resolver(program.symbols).operand(`=${spelled(tree)}`);
			const ours = outcome(() =>
				type === 'boolean' ? read(engine) : BigInt(read(engine)) * (type === 'integer' ? UNIT : 1n)
			);
			expect(ours, spelled(tree)).toBe(outcome(() => naive(tree)));
		}),
		{ numRuns: 3000 }
	);
});
