import { describe, expect, it } from 'vitest';
import { checkScript } from '$lib/card/scripts';
import { expectShow, scriptOf, sentDuring, sequence, simulate, variables } from '../support/show';

const AUTO = 'autostart="true"';
const VARIABLES = variables({
	n: 'integer',
	m: 'integer',
	d: 'decimal',
	s: 'string',
	go: 'boolean',
	list: 'integer size="3"'
});
const say = (text) => `Message Out | Out | ${/^[a-z]+$/.test(text) ? `"${text}"` : text}`;
const main = (rows, attributes = AUTO) => sequence('Main', attributes, rows);
const script = (parts, attributes) => scriptOf([VARIABLES, ...parts], attributes);
const errorsOf = (...parts) =>
	checkScript(script(parts))
		.problems.filter(({ severity }) => severity === 'error')
		.map(({ message }) => message);

/** What a show test's stimuli make the script send in three seconds, as `frame:text`. */
async function sent(parts, stimuli = '', attributes = '') {
	const trace = await expectShow(script(parts, attributes), `${stimuli}\n3s expect input16 = off`);
	expect(trace).not.toContain('error');
	return Array.from(
		trace.matchAll(/frame (\d+): Out sent "(.*)"/g),
		([, at, text]) => `${at}:${text}`
	).join(' ');
}

describe('If and Else If', () => {
	const chain = main(
		`<trigger io="button1"/>
		If | n = 1\n${say('one')}
		Else If | =n = 2\nIf | go\n${say('go')}\nElse If | true\n${say('two')}\nEnd If
		Else If | n >= 2 and n < 5\n${say('few')}
		Else\n${say('many')}\nEnd If
		If | n = 9 | end\n${say('on')}\nend: Nop`,
		''
	);
	it.each([
		[1, '1:one 1:on'],
		[2, '1:two 1:on'],
		[3, '1:few 1:on'],
		[9, '1:many']
	])('run one branch for %i', async (n, expected) =>
		expect(await sent([chain], `0s set n ${n}\n1f press button1`)).toBe(expected)
	);

	it('tests an Else If at its own time', async () => {
		const rows = main(`If | go\n${say('a')}\n@5f Else If | n = 1\n${say('b')}\nEnd If`);
		expect(await sent([rows], '3f set n 1')).toBe('5:b');
	});

	it('refuses an Else If outside a block, or after its Else', () => {
		expect(errorsOf(main('Else If | go'))[0]).toContain('no If before it');
		expect(errorsOf(main('If | go\nElse\nElse If | go\nEnd If'))[0]).toContain('before the Else');
	});
});

describe('Wait Until', () => {
	const waiter = (data) => main(`@2f Wait Until | ${data}\n@2f ${say('a')}\nlate: @5f ${say('b')}`);

	it('costs nothing when it is true, and otherwise holds the clock', async () => {
		expect(await sent([waiter('not go')])).toBe('2:a 5:b');
		expect(await sent([waiter('go')], '20f set go on')).toBe('20:a 23:b');
	});

	it('gives up exactly after its time-out, to its label if it has one', async () => {
		expect(await sent([waiter('go | 10f')])).toBe('12:a 15:b');
		expect(await sent([waiter('go | 10f | late')])).toBe('15:b');
		expect(await sent([waiter('go | 10f | late')], '12f set go on')).toBe('12:a 15:b');
	});

	it('is tested at its turn in the list', async () => {
		const setter = sequence('Setter', AUTO, '@9f On | go');
		const after = sequence('After', AUTO, `@9f ${say('c')}`);
		expect(await sent([setter, waiter('go'), after])).toBe('9:a 9:c 12:b');
		expect(await sent([waiter('go'), setter])).toBe('10:a 13:b');
		const blip = sequence('Blip', AUTO, '@9f On | go\nOff | go');
		expect(await sent([blip, waiter('go')])).toBe('');
	});

	it('is held by Pause, time-out and all, and dropped by Reset', async () => {
		const paused = '4f command MainPA\n24f command MainPL';
		expect(await sent([waiter('go | 10f')], paused)).toBe('32:a 35:b');
		expect(await sent([waiter('go')], `${paused}\n10f set go on`)).toBe('24:a 27:b');
		expect(await sent([waiter('go | 10f')], '4f command MainRJ\n6f set go on')).toBe('');
	});

	it('follows sequences, the clock and a ramp of its own variable', async () => {
		const other = sequence('Other', AUTO, '@8f Nop');
		expect(await sent([other, waiter('not running(Other)')])).toBe('8:a 11:b');
		expect(await sent([waiter('Time >= 17:00')], 'start 2027-01-01T16:59:59Z')).toBe('30:a 33:b');
		const own = `<local name="x" type="integer"/>\nRamp | x | 10 | 10f\nWait Until | x = 4\n${say('a')}`;
		expect(await sent([main(own)])).toBe('4:a');
	});
});

describe('Call', () => {
	const routine = sequence(
		'Say',
		'',
		`<param name="word" type="string" initial='"none"'/><param name="n" type="integer" initial="1"/>
		<local name="count" type="integer" initial="10"/>
		Add | count | n\n${say('=word')}\n@4f ${say('=word & count')}`
	);

	it('runs a copy at once, and holds the caller and its clock until that ends', async () => {
		const rows = main(`Call | Say | "a" | =1 + 1\n${say('b')}\n@3f Call | Say\n@4f ${say('c')}`);
		expect(await sent([rows, routine])).toBe('0:a 4:a12 4:b 7:none 11:none11 12:c');
	});

	it('gives each copy its own variables', async () => {
		const other = sequence('Other', AUTO, '@1f Call | Say | "y" | 5');
		expect(await sent([main('Call | Say | "x"'), other, routine])).toBe('0:x 1:y 4:x11 5:y15');
	});

	it('passes Pause and Reset on to the copy', async () => {
		const parts = [main(`Call | Say | "a"\n@1f ${say('b')}`), routine];
		expect(await sent(parts, '2f command MainPA\n12f command MainPL')).toBe('0:a 14:a11 15:b');
		expect(await sent(parts, '2f command MainRJ')).toBe('0:a');
	});

	it('lets a copy end itself by its own name, and names both rows in the log', async () => {
		const early = sequence('Early', '', `On | output1\nReset | Early\n${say('never')}`);
		const parts = [main(`Call | Early\n${say('a')}`), early];
		expect(await sent(parts)).toBe('0:a');
		expect(await expectShow(script(parts), '0s expect output1 = on')).toContain(
			'output1 = on (Early, row 1, called by Main, row 1)'
		);
	});

	it('hands on inputs, outputs, sequences and devices', () =>
		expectShow(
			script([
				'<devices><device name="P1" product="alcorn-dvm.prd" port="serial2"><setting name="PollSeconds" value="0"/></device><device name="P2" product="alcorn-dvm.prd" port="serial3"><setting name="PollSeconds" value="0"/></device></devices>',
				main('Call | Outer | P2 | button2 | output3 | Then'),
				sequence('Then', '', `<param name="x" type="integer"/>\nSet Variable = | n | x`),
				...['Outer', 'Inner'].map((name) =>
					sequence(
						name,
						'',
						`<param name="p" type="device" product="alcorn-dvm.prd"/><param name="i" type="input"/>
						<param name="o" type="output"/><param name="q" type="sequence"/>
						${
							name === 'Outer'
								? 'Call | Inner | p | i | o | q'
								: `Wait Until | i and not p.error\nPulse | o | 2\nCall | q | 6\n<event device="p" do="Play" data1="=n + 1"/>`
						}`
					)
				)
			]),
			`simulate P1\nsimulate P2\n1s press button2\n1s expect output3 = on\n1s expect P2 sent "7PL\\r"\n1s expect P1 sent ""`
		));

	it.each([
		['Call | Main', 'can call itself'],
		['Call | Run | Main', 'can call itself'],
		['Call | Say | "a" | 1 | 2', 'takes word, n'],
		['Call | Say | "a" | "b"', 'not an integer'],
		['Call | Run', 'needs its sequence "what"'],
		['Call | Run | n', 'takes a sequence'],
		['Call | Power | Out', 'has no product file'],
		['Add | count | 1', 'no variable named "count"']
	])('refuses %s', (row, cause) => {
		const run = sequence('Run', '', '<param name="what" type="sequence"/>\nCall | what');
		const power = sequence(
			'Power',
			'',
			'<param name="p" type="device" product="pjlink.prd"/><event device="p" do="Power On"/>'
		);
		expect(errorsOf(main(row), routine, run, power)).toEqual([expect.stringContaining(cause)]);
	});

	it('cannot hang a frame, and has a limit of depth', async () => {
		const chain = (length, calls) =>
			Array.from({ length }, (_, at) =>
				sequence(
					`S${at}`,
					at ? '' : AUTO,
					at + 1 < length ? `Call | S${at + 1}\n`.repeat(calls) : 'Add | n | 1'
				)
			);
		const simulation = await simulate(script(chain(60, 2)));
		sentDuring(simulation, 1);
		expect(simulation.core.log.since(0).some(({ text }) => text.includes('10000 calls'))).toBe(
			true
		);
		expect(errorsOf(...chain(101, 1))).toEqual([]);
		expect(errorsOf(...chain(102, 1))).toEqual([expect.stringContaining('limit of 100')]);
	});
});

describe('Ramp, Fill and Stop All', () => {
	it('a ramp steps before any row, exactly, by its type, and outlives a Reset', () =>
		expectShow(
			script([
				sequence('Reader', AUTO, '@2f Set Variable = | m | n'),
				main('Set Variable = | n | 5\nRamp | n | -5 | 3f\nRamp | d | 1 | 3f\nReset | Main')
			]),
			`0f expect n = 5\n1f expect n = 1\n2f expect m = -1\n2f expect d = 0.6667\n3f expect n = -5\n9f expect d = 1`
		));

	it('a ramp is ended by another write, even of the same value', () =>
		expectShow(
			script([main('Ramp | n | 100 | 100f\nRamp | m | 100 | 100f\n@5f Add | n | 0')]),
			'9f set m 2\n1s expect n = 5\n1s expect m = 2'
		));

	it('Fill sets every element, and needs a list', async () => {
		await expectShow(
			script([main('Fill | list | =n + 4')]),
			'0s expect list[1] = 4\n0s expect list[3] = 4'
		);
		expect(errorsOf(main('Fill | n | 1'))[0]).toContain('not a whole list');
	});

	it('Stop All does as the button, and then onStopAll starts', async () => {
		const parts = [
			main(`On | output1\nRamp | n | 90 | 90f\n@5f Stop All\n${say('never')}`),
			sequence('Safe', '', `${say('="safe" & n & output1')}\n@9f ${say('=""&n')}`)
		];
		expect(await sent(parts, '', 'onStopAll="Safe"')).toBe('5:safe5false 14:5');
		expect(checkScript(script([], 'onStopAll="Nope"')).problems[0].message).toContain('"Nope"');
	});
});

describe('a trigger', () => {
	const on = (attributes, text = 'a') => [main(`<trigger ${attributes}/>\n${say(text)}`, '')];
	const presses = (...frames) => frames.map((frame) => `${frame}f press button1`).join('\n');

	it('with when fires only while that holds', async () =>
		expect(await sent(on('io="button1" when="n > 1"'), `${presses(1, 9)}\n5f set n 2`)).toBe(
			'9:a'
		));

	it('with when alone fires as it turns true, and never at load', async () => {
		const changes = '3f set m 1\n5f set n 9\n7f set n 0';
		expect(await sent(on('when="n + m &lt; 5"'), changes)).toBe('7:a');
		const other = sequence('Other', AUTO, '@8f Nop');
		expect(await sent([...on('when="not running(Other)"'), other])).toBe('9:a');
	});

	it('with holdOff ignores its cause for that long after firing', async () =>
		expect(await sent(on('io="button1" holdOff="10f"'), presses(1, 5, 9, 11, 20, 22))).toBe(
			'1:a 11:a 22:a'
		));

	it('with for needs its cause to last', async () => {
		const edges = '1f set input1 on\n5f set input1 off\n7f set input1 on';
		expect(await sent(on('io="input1" for="10f"'), edges)).toBe('17:a');
		expect(await sent(on('when="n > 0" for="10f"'), '1f set n 1\n5f set n 2')).toBe('11:a');
	});

	it('on a date takes its guards too', async () => {
		const start = 'start 2027-01-01T09:59:59Z';
		const daily = on('date="2027-01-01" time="10:00" repeat="daily" when="go"');
		expect([await sent(daily, start), await sent(daily, `${start}\n0s set go on`)]).toEqual([
			'',
			'30:a'
		]);
	});

	it('with a pattern matches a whole message, and fills its variables first', async () => {
		const scores = on(
			String.raw`device="Out" pattern="(\w+) (\d+)" into="s, n" when="n != 2"`,
			'=s & n'
		);
		const messages = ['red 12', 'red 1 2', 'blue 2'].map(
			(text, at) => `${at}f receive Out "${text}\\r"`
		);
		expect(await sent(scores, `${messages.join('\n')}\n9f expect s = "red"`)).toBe('0:red12');
		const own = main(
			`<param name="x" type="integer"/><trigger device="Out" pattern="(.*)!" into="x"/>\n${say('=""&x+1')}`,
			''
		);
		expect(await sent([own], '1f receive Out "4!\\r"')).toBe('1:5');
	});

	it.each([
		['device="Out" pattern="(a" ', 'not a regular expression'],
		['device="Out" pattern="(a)" into="n, m"', 'number 1'],
		['io="input1" into="n"', 'needs a pattern'],
		[`device="Out" text='"a"' for="1s"`, 'over in a moment'],
		['io="input1" holdOff="soon"', '"soon"'],
		['when="n"', 'true or false']
	])('refuses %s', (attributes, cause) =>
		expect(errorsOf(...on(attributes))).toEqual([expect.stringContaining(cause)])
	);
});

describe('immediate reaction', () => {
	const IMMEDIATE = 'react="immediate"';
	const answer = (name, button, rows) => sequence(name, '', `<trigger io="${button}"/>\n${rows}`);

	it('answers each arrival in its turn, ahead of the timed cues', async () => {
		const parts = [
			main(`${say('boot')}\n@5f ${say('cue')}`),
			answer('A', 'button1', `${say('="a" & n')}\n@2f ${say('later')}`),
			answer('B', 'button2', say('b'))
		];
		const stimuli = '5f press button2\n5f press button1\n5f set n 1';
		expect(await sent(parts, stimuli, IMMEDIATE)).toBe('0:boot 5:b 5:a0 5:cue 7:later');
		expect(await sent(parts, stimuli)).toBe('0:boot 5:cue 5:a1 5:b 7:later');
	});

	it('answers the messages of one read as it does those of several', async () => {
		const heard = (name, cause, rows) =>
			sequence(name, '', `<trigger device="Out" ${cause}/>\n${rows}`);
		const parts = [
			heard('A', 'pattern="A(\\d)" into="n"', say('="a" & n')),
			heard('B', `text='"B"' when="m = 0"`, `${say('b')}\nAdd | m | 1`)
		];
		const messages = ['B', 'A1', 'B', 'A2'].map((text) => `"${text}" h0D`);
		for (const between of [' ', '\n5f receive Out ']) {
			const stimuli = `5f receive Out ${messages.join(between)}`;
			expect(await sent(parts, stimuli, IMMEDIATE)).toBe('5:b 5:a1 6:a2');
		}
	});

	it('begins one pass in a frame, counts pulses from it, and carries changes to the next', async () => {
		const parts = [
			answer('A', 'input1', `${say('a')}\nPulse | output1 | 3f\nOn | go`),
			sequence('Next', '', `<trigger when="go"/>\n${say('next')}`)
		];
		const twice =
			'5f set input1 on\n5f set input1 off\n5f set input1 on\n8f expect output1 = on\n9f expect output1 = off';
		expect(await sent(parts, twice, IMMEDIATE)).toBe('5:a 6:a 6:next');
	});

	it('sees the ramps and starts the timecode of the coming frame', () =>
		expectShow(
			script(
				[
					main('Ramp | n | 90 | 90f'),
					answer('A', 'button1', 'Set Variable = | m | n\nTimecode Start')
				],
				IMMEDIATE
			),
			'5f press button1\n5f expect m = 5\n5f expect LTC = 0\n6f expect LTC = 1'
		));
});

describe('a cell that is nearly right', () => {
	it('is told how to write a number in hex', () =>
		expect(errorsOf(main('BitAnd | n | h0F'))).toEqual([
			expect.stringContaining('"h0F" is a byte of text, not an integer. Write 0x0F')
		]));

	it("is told the full name of the controller's variable", () =>
		expect(errorsOf(main('<trigger variable="Time" value="17:00"/>\nAdd | n | Hours'))).toEqual(
			expect.arrayContaining([
				expect.stringContaining('Did you mean "V16Pro.Time"?'),
				expect.stringContaining('Did you mean "V16Pro.Hours"?')
			])
		));
});
