import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hex, OVER_TCP, productWith, rigFor } from '../../../../tests/support/products';
import { checkProduct } from './check';

// Product files as users write them, against what real devices and wires do.

const CR = '<end_character>0x0D</end_character>';
const ERRORS = '<error_messages><message regexp_format="ERR"/></error_messages>';
const LEVEL = '<variables><var name="Level"><rules><integer/></rules></var></variables>';
const command = (name: string, sends: string, reply: string, more = '') =>
	`<command name="${name}" ${more}><message format='${sends}'/>${reply}</command>`;
const OK = '<message regexp_format="OK"/>';
const READS_LEVEL =
	'<message regexp_format="L=(\\d+)"><params><param name="Level" device_var="true"/></params></message>';
const unit = (framing: string, ...commands: string[]) =>
	productWith(`${framing}${LEVEL}${ERRORS}<commands>${commands.join('')}</commands>`);

describe('a poll', () => {
	const polled = () => {
		const poll = command('Get', '"L?\\r"', READS_LEVEL, 'poll="5s" timeout="3s"');
		const rig = rigFor(unit(CR, poll, command('Go', '"GO\\r"', OK)));
		rig.advance(30);
		expect(rig.take()).toBe('L?\r');
		return rig;
	};

	it.each(['ERR\r', 'L=\r', 'what?'])(
		'that gets %j is noted once, and holds up no cue',
		(answer) => {
			const rig = polled();
			for (let round = 0; round < 4; round++) {
				rig.receive(answer);
				rig.advance(20);
				expect(rig.run('Go')).toBe('GO\r');
				rig.receive('OK\r');
				rig.advance(130);
				expect([rig.take(), rig.running, rig.value('error')]).toEqual(['L?\r', 0, false]);
			}
			expect(rig.faults).toEqual([expect.stringMatching(/^warning: Get .*noted once/)]);
		}
	);

	it('is read though its end character never comes', () => {
		const rig = polled();
		rig.receive('L=42');
		rig.advance(10);
		expect([rig.value('Level'), rig.faults]).toEqual([42, []]);
	});

	it.each(['L?\r', '\xf8\x80\x00\xfe'])('that gets only %j back has had no answer', (noise) => {
		const rig = polled();
		rig.receive(noise);
		rig.advance(91);
		expect(rig.value('error')).toBe(true);
	});
});

describe('an echo', () => {
	const CASES = [
		['lines', CR, '"SET 1\\r"', OK, 'SET 1\r', 'OK\r'],
		['lines, with a prompt and a LF', CR, '"SET 1\\r"', OK, '> SET 1\r\n', 'OK\r\n'],
		[
			'a prompt that ends each reply',
			'<end_character>":"</end_character>',
			'"SET 1\\r"',
			OK,
			'SET 1\r',
			'OK\r:'
		],
		['a command with no line end', CR, '"1*2!"', OK, '1*2!', 'OK\r'],
		[
			'a command that holds the end character',
			'<end_character>"x"</end_character>',
			'"xb 1\\r"',
			OK,
			'xb 1\r',
			'OKx'
		],
		['no framing', '', '"SET 1;"', OK, 'SET 1;', 'OK'],
		[
			'a fixed length',
			'<fixed_length>2</fixed_length>',
			'"\\x01\\x02\\x03"',
			OK,
			hex('010203'),
			'OK'
		]
	];
	it.each(CASES)(
		'is passed over with %s, however it is split',
		(_, framing, sends, reply, echo, answer) => {
			const xml = unit(framing, command('Set', sends, reply));
			const split = fc.array(fc.nat(echo.length + answer.length), { maxLength: 3 });
			fc.assert(
				fc.property(split, (cuts) => {
					const rig = rigFor(xml);
					for (let round = 0; round < 2; round++) {
						rig.run('Set');
						rig.advance();
						const ends = [...cuts.sort((a, b) => a - b), Infinity];
						ends.forEach((end, at) => rig.receive((echo + answer).slice(ends[at - 1] ?? 0, end)));
						rig.advance(3);
						expect([rig.running, rig.faults, rig.texts]).toEqual([0, [], []]);
					}
				}),
				{ seed: 13, numRuns: 30 }
			);
		}
	);

	it('stays the reply of a device that answers by repeating the command', () => {
		const repeats = command('On', '"PON\\r"', '<message regexp_format="PON"/>');
		const rig = rigFor(unit(CR, repeats, command('Get', '"L?\\r"', READS_LEVEL)));
		rig.run('Get');
		rig.receive('L?\rL=3\r');
		rig.run('On');
		rig.receive('PON\r');
		expect([rig.running, rig.faults]).toEqual([0, []]);
	});

	it('does not satisfy a reply that takes anything, once the line is known to echo', () => {
		const any = command('Any', '"GO\\r"', '<message regexp_format=".*"/>');
		const rig = rigFor(unit(CR, any, command('Get', '"L?\\r"', READS_LEVEL)));
		rig.run('Get');
		rig.receive('L?\rL=3\r');
		rig.run('Any');
		rig.receive('GO\rERR\r');
		expect(rig.faults).toEqual([expect.stringContaining('Any was refused')]);
	});
});

describe("a variable's text", () => {
	function say(format: string, text: string, { framing = CR, raw = '' } = {}) {
		const xml = productWith(`${framing}<commands><command name="Say">
			<params><param name="text" ${raw}><rules><string/></rules></param></params>
			<message><format>${format}</format></message></command></commands>`);
		return rigFor(xml).run('Say', { text: 'strName', variable: { type: 'string', value: text } });
	}

	it.each([
		['"SAY %s\\r", text', 'A\rPOWER OFF', CR],
		['"SAY %s\\r", text', 'A\nPOWER OFF', CR],
		['"SAY %s\\r\\n", upper(text)', 'a\npower off', ''],
		['"SAY " &amp; text &amp; h0D', 'A\rPOWER OFF', ''],
		['"\\x02SAY %s\\x03", text', 'A\x03\x02POF', ''],
		['"SAY %s;", text', 'A;OFF', ''],
		['"say=%s", text', 'A#*pow=off', '<wrap>"\\r*%s#\\r", body</wrap>'],
		['"%s\\r%c", text, sum(text)', 'A\rB', '']
	])('is refused where %s would be ended by %j', (format, text, framing) => {
		expect(() => say(format, text, { framing })).toThrow(
			/Say was not sent: "strName" holds .* raw/
		);
	});

	it('leaves where it is marked raw, is escaped, or can end nothing', () => {
		expect(say('"SAY %s\\r", text', 'A\rB', { raw: 'raw="true"' })).toBe('SAY A\rB\r');
		expect(say('"SAY %s\\r", replace(text, "\\r", " ")', 'A\rB')).toBe('SAY A B\r');
		expect(say('"SAY %s\\r", text', 'Salle é; #1!')).toBe('SAY Salle é; #1!\r');
		expect(say('"%c%s", length(text), text', 'A\rB', { framing: '' })).toBe('\x03A\rB');
	});
});

it.each(['', '<rules><decimal/></rules>'])(
	'sends a cue number as it was typed, under "%s"',
	(rules) => {
		const rig = rigFor(
			productWith(`<commands><command name="Go"><params><param name="cue">${rules}</param></params>
			<message format='"GO %s\\r", cue'/></command></commands>`)
		);
		const cues = ['1.10', '1.1', '2.0', '010', '7'];
		expect(cues.map((cue) => rig.run('Go', cue))).toEqual(cues.map((cue) => `GO ${cue}\r`));
	}
);

describe('letters that read as hex', () => {
	const withOption = (option: string) =>
		productWith(`<commands><command name="In"><params><param name="source"><rules>${option}</rules></param></params>
			<message format='"IIS:%s", source'/></command></commands>`);

	it.each([
		'<option match="A" replace="HD1"/>',
		'<option match="A" replace="hdcd0"/>',
		'<option match="HD2"/>'
	])('are warned of in %s', (option) => {
		expect(checkProduct(withOption(option))).toEqual([
			{ severity: 'warning', line: 1, message: expect.stringMatching(/^"h\w+" is read as hex/i) }
		]);
	});

	it.each(['h0D', 'hD1', 'HDMI', '&quot;HD1&quot;'])('are not warned of in %s', (replace) => {
		expect(checkProduct(withOption(`<option match="A" replace="${replace}"/>`))).toEqual([]);
	});
});

describe('a password that is refused', () => {
	const XML = productWith(`${CR}<variables><var name="Password" secret="true"/></variables>
		<setup_messages><message regexp_format="Password: "/><message format='"%s\\r", Password'/>
			<message regexp_format="Welcome"/></setup_messages>
		<commands>${command('Go', '"GO\\r"', OK)}</commands>`);
	function loggingIn() {
		const rig = rigFor(XML, { device: OVER_TCP, secrets: { Password: 'hunter2' } });
		rig.receive('Password: ');
		return rig;
	}

	it.each([
		['another line', (rig) => rig.receive('Denied hunter2\r')],
		['a second prompt', (rig) => (rig.receive('Password: '), rig.advance(30))],
		['a word and a hang-up', (rig) => (rig.receive('No'), rig.driver.linkChanged(false))]
	])('by %s is named, and rests for a minute', (_, refuse) => {
		const rig = loggingIn();
		refuse(rig);
		expect(rig.faults).toEqual([expect.stringMatching(/login was refused.*again in 60 s/)]);
		expect(rig.faults[0]).not.toContain('hunter2');
	});

	it('is not assumed from silence', () => {
		const rig = loggingIn();
		rig.advance(30);
		expect(rig.faults).toEqual([expect.stringContaining('The login failed.')]);
	});
});
