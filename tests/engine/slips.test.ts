import { describe, expect, it } from 'vitest';
import { checkScript } from '$lib/card/scripts';
import { runShowTest } from '$lib/showtest/run';
import { compiled, expectShow, scriptOf, sequence, variables } from '../support/show';

const VARIABLES = variables({ s: 'string', t: 'timecode', n: 'integer' });
const LIGHTS = '<devices><device name="Lights" product="sacn.prd" host="127.0.0.1"/></devices>';
const rows = (text, attributes = '') => sequence('Main', attributes, text);
const problems = (part) =>
	checkScript(scriptOf([VARIABLES, LIGHTS, part])).problems.map(
		({ severity, message }) => `${severity} ${message}`
	);

describe('a likely slip is a warning that quotes it', () => {
	it.each([
		[rows('Nop', 'offset="01:00:00"'), /"01:00:00".*00:01:00.00.*write 01:00:00.00/],
		[rows('@0:00:05 Nop'), /"0:00:05".*5 frames.*write 00:00:05.00/],
		[rows('@0:01.5 Nop'), /"0:01.5".*write 00:00:01.15/],
		[rows('Pulse | output1 | 0:00:02'), /"0:00:02"/],
		[rows('Set Variable = | t | 0:00:02'), /"0:00:02"/],
		[rows('Wait Until | t > 0:00:02'), /"0:00:02"/],
		[
			rows('<event device="Lights" do="Fade Channels" data1="1" data2="9" data3="0:00:02"/>'),
			/"0:00:02"/
		],
		[rows('<marker time="0:00:02" name="a"/>'), /"0:00:02"/],
		[rows('<trigger variable="LTC" value="01:00:00"/>'), /"01:00:00"/],
		[rows('<trigger io="input1" holdOff="0:00:02"/>'), /"0:00:02"/],
		['<timecode start="01:00:00"/>', /"01:00:00"/],
		[variables({ a: 'timecode initial="17:00:00"' }), /"17:00:00"/],
		[rows('<trigger variable="V16Pro.Time" op=">" value="1700"/>'), /"1700".*after midnight/],
		[rows('Message Out | Out | 0x0D'), /"0x0D".*h0D/],
		[rows('Message Out | Out | 13'), /"13".*h0D/],
		[rows('Message Out | Out | "PLAY<CR>"'), /<CR> is so many characters/],
		[rows('Concat | s | 0x0D'), /"0x0D".*h0D/],
		[rows('Message Out | Out | "{“a”:1}"'), /curly/],
		[variables({ a: 'string initial="“Hello”"' }), /“Hello”.*curly/],
		[rows('If > | s | 9\nEnd If'), /"s" is text.*"9"/],
		[rows('If | s > "9"\nEnd If'), /"s" is text/],
		[rows('<trigger variable="s" op="&lt;" value="9"/>'), /"s" is text/],
		['<inputs><input number="1" name="Door" invert="true"/></inputs>', /"Door" has "invert"/],
		[variables({ a: `string size="3" initial='"a", "b"'` }), /fills all 3/]
	])('%s', (part, message) => {
		expect(problems(part)).toEqual([
			expect.stringMatching(new RegExp(`^warning .*${message.source}`))
		]);
	});

	it.each([
		rows('@00:05.15 Pulse | output1 | 45'),
		rows('If >= | V16Pro.Time | 17:00:00\nEnd If'),
		rows('Wait Until | V16Pro.Time >= 17:00:00'),
		rows('Set Variable = | s | 17:00:00'),
		rows('If = | s | 9\nEnd If'),
		rows('Display | "She said “hello” twice"'),
		rows('Message Out | Out | "13" h0D')
	])('but not in %s', (part) => expect(problems(part)).toEqual([]));
});

it('lengths with units run, and a resource of that name wins', () =>
	expectShow(
		scriptOf([
			variables({ '2s': 'timecode initial="3f"' }),
			rows('@500ms Pulse | output1 | 1.5s\nPulse | output2 | 2s', 'autostart="true"')
		]),
		'17f expect output2 = on\n18f expect output2 = off\n59f expect output1 = on\n2s expect output1 = off'
	));

it.each(['30', '29.97DF', '23.976'])('5:01 PM is reached on its second at %s', (rate) =>
	expectShow(
		scriptOf(
			[rows('<trigger variable="V16Pro.Time" value="5:01 PM"/>\nOn | output1')],
			`rate="${rate}"`
		),
		'start 2027-06-01T17:00:59Z\n0.9s expect output1 = off\n1.1s expect output1 = on\n1.1s expect V16Pro.Time = 17:01'
	)
);

it("a list's initial gives each element only when it has as many items", () =>
	expectShow(
		scriptOf([
			variables({
				a: 'integer size="3" initial="10, 20, 30"',
				b: `string size="2" initial='"a,b" h0D, "c"'`,
				c: `string size="2" initial='"a", h0D'`,
				d: `string size="3" initial='"a", "b"'`
			})
		]),
		'0s expect a[3] = 30\n0s expect b[1] = "a,b\\r"\n0s expect b[2] = "c"\n0s expect c[2] = "a\\r"\n0s expect d[3] = "ab"'
	));

it("a media file's name needs no quotes, but a misspelt variable is still an error", async () => {
	const player =
		'<devices><device name="Player" product="alcorn-dvm.prd" port="serial2"/></devices>';
	const play = (clip) =>
		rows(`<event device="Player" do="Play" data1="${clip}"/>`, 'autostart="true"');
	await expectShow(
		scriptOf([player, play('act 1.mpg')]),
		'0s expect Player sent "\\"act 1.mpg\\"PL\\r"'
	);
	expect(problems(player + play('Player.Clp'))).toEqual([expect.stringMatching(/^error/)]);
});

describe('a show test', () => {
	const xml = scriptOf([
		variables({ 'a=b': 'integer', a: 'string' }),
		'<buttons><button number="1" name="Go #1"/></buttons>',
		sequence('Cue #1', '', '<trigger io="Go #1"/>\n@1s Nop')
	]);

	it('can name # and =', () =>
		expectShow(
			xml,
			`0s press Go #1 # the first
			0s set a=b 4
			0s set a "b = 4"
			0s expect Cue #1 = running # still
			0s expect "Cue #1" = running
			0s expect a=b = 4
			0s expect a="b = 4"`
		));

	it.each([
		['0s press button1', /no expectation/],
		['0:00:05 expect output1 = off', /"0:00:05".*5 frames/]
	])('passes %j with a warning', async (text, message) => {
		expect(await runShowTest(text, { script: compiled(xml).script })).toMatchObject({
			failures: [],
			warnings: [{ message: expect.stringMatching(message) }]
		});
	});
});
