import { describe, expect, it } from 'vitest';
import { hex, productWith, PROJECTOR, rigFor } from '../../../../tests/support/products';
import { LONGEST_QUEUE } from '../kit/request-queue';

const lines = (commands: string, more = '') =>
	productWith(`<end_character>0x0D</end_character>${more}<commands>${commands}</commands>`);

describe('requests', () => {
	it('retries and fails in the very frame of the time-out', () => {
		const rig = rigFor(PROJECTOR);
		expect(rig.run('Select Input', 'HDMI')).toBe('IN2\r');
		expect(rig.run('Set Volume', '10')).toBe('');
		rig.advance(14);
		expect(rig.take()).toBe('');
		rig.advance();
		expect(rig.take()).toBe('IN2\r');
		rig.advance(14);
		expect(rig.value('error')).toBe(false);
		rig.advance();
		expect([rig.value('error'), rig.take(), rig.running]).toEqual([true, 'VOL036\r', 0]);

		rig.run('Get Lamp Hours');
		rig.receive('LAMP=0012\r');
		expect([rig.value('error'), rig.value('LampHours')]).toEqual([false, 12]);
	});

	it('keeps Message Out in its place, and awaits nothing for it', () => {
		const rig = rigFor(PROJECTOR);
		rig.run('Get Lamp Hours');
		rig.driver.sendRaw(Uint8Array.of(0xff));
		expect(rig.run('Select Input', 'VGA')).toBe('');
		rig.advance();
		rig.receive('LAMP=1\r');
		expect(rig.take()).toBe('\xffIN1\r');
	});

	it('does not take a doubled reply for the next request', () => {
		const rig = rigFor(PROJECTOR);
		rig.run('Select Input', 'VGA');
		rig.run('Select Input', 'HDMI');
		rig.advance();
		rig.receive('OK\rOK\r');
		expect([rig.running, rig.texts]).toEqual([1, []]);
	});

	it('gives triggers only what the file does not match, and goes on waiting', () => {
		const rig = rigFor(PROJECTOR);
		rig.run('Select Input', 'VGA');
		rig.receive('HOT\r\nNOT OK\r');
		expect([rig.messages, rig.texts, rig.running]).toEqual([['Overheated'], ['NOT OK'], 1]);
		rig.advance(30);
		expect(rig.faults).toEqual([expect.stringMatching(/^invalid: .*"NOT OK"/)]);
	});

	it('bounds the queue, and empties it on Stop All', () => {
		const rig = rigFor(PROJECTOR);
		for (let count = 0; count < LONGEST_QUEUE + 5; count++) rig.run('Get Lamp Hours');
		expect(rig.running).toBe(LONGEST_QUEUE + 1);
		rig.driver.cancel?.();
		rig.advance(60);
		expect([rig.running, rig.take()]).toEqual([0, '']);
	});

	it('fails a request when the cable is pulled, replays nothing, and works again', () => {
		const rig = rigFor(PROJECTOR);
		rig.run('Select Input', 'VGA');
		rig.receive('O');
		rig.driver.linkChanged(false);
		rig.run('Set Volume', '1');
		expect([rig.running, rig.value('error')]).toEqual([0, true]);
		rig.connect();
		expect(rig.run('Select Input', 'HDMI')).toBe('IN2\r');
		rig.receive('OK\r');
		expect(rig.value('error')).toBe(false);
	});

	it('ends a request at an error reply, with no retry', () => {
		const rig = rigFor(
			lines(
				`<command name="Name" retries="2"><message format='"N?\\r"'/><message regexp_format="(.*)\\r"/></command>`,
				`<error_messages><message description="busy" regexp_format="E\\d\\d"/></error_messages>`
			)
		);
		rig.run('Name');
		rig.receive('E04\r');
		rig.advance(90);
		expect([rig.take(), rig.value('error')]).toEqual(['', true]);
		expect(rig.faults).toEqual(['refused: Name was refused: busy: "E04".']);
	});

	it('lets a cue go before a poll, with one request in flight', () => {
		const poll = (name: string) =>
			`<command name="${name}" poll="2s"><message format='"${name}\\r"'/><message regexp_format="OK"/></command>`;
		const rig = rigFor(
			lines(`${poll('A')}${poll('B')}<command name="Go"><message format='"G\\r"'/></command>`)
		);
		rig.advance(30);
		expect(rig.run('Go')).toBe('A\r');
		rig.receive('OK\r');
		expect(rig.take()).toBe('G\rB\r');
		rig.advance(600);
		// B has never had an answer, so its silence is only noted. A's is the fault.
		expect(rig.faults).toEqual([
			expect.stringMatching(/^warning: B had no reply/),
			expect.stringMatching(/^timeout: A had no reply/)
		]);
	});
});

describe('parameters', () => {
	const player = lines(`
		<command><name>Play</name><variation>number</variation>
			<params><param><name>clip</name><rules><integer><min>1</min><max>99</max></integer></rules></param>
				<param><name>card</name><init>"R1"</init><rules><string regexp="R\\d"/></rules></param></params>
			<message><format>%d%sPL\\x0D</format></message></command>
		<command><name>Play</name><variation>file</variation>
			<params><param><name>file</name><rules><string/></rules></param></params>
			<message><format>"\\"%s\\"PL\\x0d", file</format></message></command>
		<command><name>All</name><params>
			<param name="a"><rules><bool/></rules></param><param name="b"><rules><decimal max="2.5"/></rules></param>
			<param name="c"><rules><percent/></rules></param><param name="d"><rules><timecode/></rules></param>
			<param name="e"><rules><datetime/></rules></param>
			<param name="f"><rules><option match="Low" replace="01"/></rules></param></params>
			<message><format>"%d %.2f %d %d %s %s", a, b, c, d, e, f</format></message></command>`);

	it('takes the first variation that fits, and fills in what is optional', () => {
		const rig = rigFor(player);
		expect(rig.run('play', '7')).toBe('7R1PL\r');
		expect(rig.run('play', '7', '"R2"')).toBe('7R2PL\r');
		expect(rig.run('play', '"a.mp4"')).toBe('"a.mp4"PL\r');
		expect(rig.run('play', { text: 'name', variable: { type: 'string', value: 'b' } })).toBe(
			'"b"PL\r'
		);
	});

	it('reads every type of rule', () => {
		const cells = ['yes', '2', '40%', '00:00:01.01', '10/15/09 13:45', 'Low'];
		expect(rigFor(player).run('All', ...cells)).toBe('1 2.00 40 31 10/15/09 13:45 01');
		expect(rigFor(player).run('All', ...cells.with(4, '9:30'))).toContain(' 9:30 ');
	});

	it.each([
		[['100'], 'an integer from 1 to 99, not "100"'],
		[[], 'is missing'],
		[['1', '"X1"'], 'matches R\\d'],
		[['1', '"R1"', '3'], 'one too many']
	])('refuses %j', (cells, cause) => {
		const [play] = rigFor(player).type.commands;
		expect(play?.check(cells.map((text) => ({ text })))[0]?.message).toContain(cause);
	});

	it("checks a variable's value when the row runs", () => {
		const variable = { type: 'integer', value: 51 } as const;
		expect(() => rigFor(PROJECTOR).run('Set Volume', { text: 'v', variable })).toThrow('0 to 50');
	});
});

describe('replies', () => {
	const variables = `<variables>
		<var name="Id" setup="true" init="1"><rules><integer/></rules></var>
		<var name="Hours"><rules><integer/></rules></var><var name="Minutes"><rules><integer/></rules></var>
		<var name="Temp"><rules><decimal/></rules></var><var name="On"><rules><bool/></rules></var>
		<var name="Input"><rules><option match="VGA" replace="1"/><option match="HDMI" replace="2"/></rules></var>
		<var name="List"><rules><string/></rules></var></variables>`;

	it('fills variables from a format, and holds it to what it must echo', () => {
		const rig = rigFor(
			lines(
				`<command name="Get"><message format='"%d?\\r", Id'/>
					<message incoming="true" format='"%02d:%02d%02d %f %d %d\\r", Id, Hours, Minutes, Temp, On, Input'/></command>`,
				variables
			),
			{ settings: { id: '7' } }
		);
		expect(rig.run('Get')).toBe('7?\r');
		rig.receive('08:0101 1 1 1\r07:1234 -1.5 1 2\r');
		expect(['Hours', 'Minutes', 'Temp', 'On', 'Input'].map((name) => rig.value(name))).toEqual([
			12,
			34,
			-15000,
			true,
			'HDMI'
		]);
		expect(rig.texts).toHaveLength(1);
	});

	it("works out a command's operations from the captures, outermost first", () => {
		const rig = rigFor(
			lines(
				`<command name="Get"><operations><operation name="Minutes" result="Hours * 60 + atoi(rest)"/></operations>
					<message format='"?\\r"'/><message regexp_format="((\\d+)h(\\d+))\\r"><params>
					<param name="List" device_var="true"/><param name="Hours" device_var="true"/><param name="rest"/></params></message></command>`,
				variables
			)
		);
		rig.run('Get');
		rig.receive('2h05\r');
		expect([rig.value('List'), rig.value('Minutes')]).toEqual(['2h05', 125]);
	});

	it('collects a reply of many lines', () => {
		const rig = rigFor(
			lines(
				`<command name="Dir"><operations><operation name="List">""</operation></operations><message format='"?D\\r"'/>
					<message regexp_format="END"/><message more="true" regexp_format="(.+)"><params><param name="file"/></params>
					<operations><operation name="List">List &amp; file &amp; ";"</operation></operations></message></command>`,
				variables
			)
		);
		rig.run('Dir');
		for (const line of ['a\r', 'b\r', 'END\r']) {
			rig.advance(20);
			rig.receive(line);
		}
		expect([rig.value('List'), rig.running, rig.faults]).toEqual(['a;b;', 0, []]);
	});

	it('wraps, frames and checks a binary protocol', () => {
		const rig = rigFor(
			productWith(`<start_character>0xAA</start_character><length_field offset="3" add="5"/>
				<check>sum8(mid(message, 2, length(message) - 2)) == number(right(message, 1))</check>
				<wrap>"\\xAA%s%c", body, sum(body)</wrap>${variables}
				<commands><command name="Power"><message format='"\\x11%c\\x01\\x01", Id'/>
				<message incoming="true" format='"\\xAA\\xFF%c\\x03A\\x11%c%*c", Id, On'/></command></commands>`)
		);
		expect(rig.run('Power')).toBe(hex('AA 11 01 01 01 14'));
		rig.receive(hex('00 AA FF 01 03 41 11 01 99'));
		expect(rig.running).toBe(1);
		rig.receive(hex('AA FF 01 03 41 11 01 56'));
		expect([rig.running, rig.value('On')]).toEqual([0, true]);
	});

	it('answers an unsolicited message that asks for it', () => {
		const rig = rigFor(
			lines(
				`<command name="Lamp" unsolicited="true"><params><param name="Hours" device_var="true"/></params>
					<message regexp_format="L(\\d+)"/><message format='"ACK%d\\r", Hours'/></command>`,
				variables
			)
		);
		rig.receive('L9\r');
		expect([rig.value('Hours'), rig.take(), rig.messages]).toEqual([9, 'ACK9\r', ['Lamp']]);
	});
});
