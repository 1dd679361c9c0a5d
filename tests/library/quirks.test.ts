import { describe, expect, it } from 'vitest';
import { hex, rigFor } from '../support/products';
import { expectExchanges, refusal, SERIAL, TCP, UDP, UNPOLLED, valuesOf } from './exchange';

// Replies that independent drivers have recorded, or provide for.

const serial = (name: string, settings = {}) =>
	rigFor(name, { device: SERIAL, settings: { ...UNPOLLED, ...settings } });
const summed = (digits: string, from = 0) => {
	const bytes = hex(digits);
	return (
		bytes +
		String.fromCharCode(
			Buffer.from(bytes, 'latin1')
				.subarray(from)
				.reduce((a, b) => (a + b) & 255)
		)
	);
};

describe('BenQ', () => {
	it.each([
		'*POW=Block item#\r\n',
		'*POW=OFF#\r\n',
		'*pow=on#\r\n*Block item#\r\n',
		'>*pow=on#\r\r\n*Block item#\r\n',
		'\r*pow=on#\r*Unsupported item#',
		'>*pow=on#\r\nIllegal format\r\n'
	])('fails Power On, and not the next command, at %j', (reply) => {
		const rig = serial('benq-projector');
		rig.run('Power On');
		rig.run('Mute Video', 'on');
		for (const byte of reply) rig.receive(byte);
		expect(rig.faults).toEqual([expect.stringContaining('Power On was refused')]);
		expect(rig.running).toBe(1);
	});

	it('takes a bare echo for no answer', () => {
		const rig = serial('benq-projector');
		rig.run('Power On');
		rig.receive('*pow=on#\r\n');
		expect(rig.running).toBe(1);
		rig.receive('*pow=on#\r\n');
		expect(rig.running).toBe(0);
	});

	it('takes small letters for the answer of a model that has been seen not to echo', () => {
		expectExchanges(serial('benq-projector'), [
			[['Get Power'], '\r*pow=?#\r', '*pow=off#\r\n'],
			[['Power On'], '\r*pow=on#\r', '*pow=on#\r\n']
		]);
	});

	it.each([
		'*ltim= 1383\r\n',
		'*LTIM= 1383\r',
		'LTIM=1383#',
		'>*ltim=?#\r\n>*ltim=?#\r\n*LTIM=1383#'
	])('reads %j', (reply) => {
		const rig = serial('benq-projector');
		expectExchanges(rig, [[['Get Lamp Hours'], '\r*ltim=?#\r', reply]]);
		expect(rig.value('LampHours')).toBe(1383);
	});
});

describe('NEC', () => {
	it.each([
		[['Select Input', 'Video'], '22 03 01 10 01 FF'],
		[['Freeze', 'on'], '21 98 01 10 01 01'],
		[['Set Volume', '9'], '23 10 01 10 02 01 00']
	])('fails %j at a bad result', (row, reply) => {
		expect(refusal(serial('nec-projector'), row, summed(reply))).toContain(`${row[0]} was refused`);
	});

	const select = (code: string) => summed(`02 03 00 00 02 01 ${code}`);
	const [done, unknown] = [summed('22 03 01 10 01 00'), summed('A2 03 01 10 02 01 01')];

	it('finds the HDMI codes of a current model, and keeps to them', () => {
		expectExchanges(serial('nec-projector'), [
			[['Select Input', 'HDMI1'], select('1A'), unknown, select('A1'), done],
			[['Select Input', 'HDMI2'], select('A2'), done],
			[['Select Input', '0x1A'], select('1A'), done]
		]);
	});

	it('fails when neither code is taken, and keeps to the first', () => {
		const rig = serial('nec-projector');
		expect(refusal(rig, ['Select Input', 'HDMI1'], unknown)).toBeUndefined();
		rig.receive(unknown);
		expect([rig.take(), rig.faults.pop()]).toEqual([
			select('A1'),
			expect.stringContaining('refused')
		]);
		expect(rig.run('Select Input', 'HDMI1')).toBe(select('1A'));
	});

	it.each([
		['40 00', 'Lamp'],
		['80 01', 'None'],
		['00 02', 'Other']
	])('reads the error bits %s as %s', (bits, fault) => {
		const rig = serial('nec-projector');
		const reply = summed(`20 88 01 10 0C ${bits} ${'00'.repeat(10)}`);
		expectExchanges(rig, [[['Get Fault'], hex('00 88 00 00 00 88'), reply]]);
		expect(rig.value('Fault')).toBe(fault);
	});
});

it.each([
	['VISCA', SERIAL, (bytes: string) => hex(bytes)],
	['VISCA over IP', UDP, (bytes: string) => hex(`0111 000${hex(bytes).length} 00000001 ${bytes}`)]
])('%s blames a late error on the command that the camera had accepted', (_, device, packet) => {
	const rig = rigFor('visca-camera', { device, settings: UNPOLLED });
	rig.run('Recall Preset', '3');
	rig.run('Home');
	for (const reply of ['90 41 FF', '90 61 41 FF']) rig.receive(packet(reply));
	expect(rig.faults.splice(0)).toEqual([
		expect.stringContaining('Recall Preset was accepted, and then failed')
	]);
	for (const reply of ['90 41 FF', '90 51 FF']) rig.receive(packet(reply));
	expect([rig.running, rig.faults]).toEqual([0, []]);
	expect(refusal(rig, ['Focus', 'Far'], packet('90 61 41 FF'))).toContain('Focus was refused');
});

it.each([
	['~01@ROUTE 12,1,4 OK', 4],
	['~01@ROUTE 123,1,5', 5],
	['~01@ROUTE 1,*,6', 6],
	['~01@ROUTE 2,1,7', 0],
	['~01@ROUTE 12,11,7', 0],
	['~01@VID 3>2,12>1,5>11', 12],
	['~01@VID 3>2,4>5,6>1 OK', 6],
	['~01@AUD 3>1', 0]
])('Kramer reads %s as input %i on output 1', (line, input) => {
	const rig = serial('kramer-switcher');
	rig.receive(`${line}\r\n`);
	expect([rig.value('Input'), rig.texts]).toEqual([input, []]);
});

describe('Samsung', () => {
	it.each([
		['22', 'HDMI1'],
		['24', 'HDMI2'],
		['1F', 'DVI'],
		['21', 'HDMI1'],
		['65', '65'],
		['0C', '0C']
	])('reads the input %s as %s', (code, input) => {
		const rig = serial('samsung-display');
		const status = summed(`AA FF 00 09 41 00 01 FF FF ${code} 10 00 00`, 1);
		expectExchanges(rig, [[['Get Status'], hex('AA 00 00 00 00'), status]]);
		expect(valuesOf(rig, 'Input', 'AudioMuted', 'Volume')).toEqual([input, false, 0]);
	});

	it("reads a failed fan, and passes over its own echo and another display's refusal", () => {
		const rig = serial('samsung-display');
		const others = hex('AA 0D 00 00 0D') + summed('AA FF 02 03 4E 11 00', 1);
		const health = summed('AA FF 00 08 41 0D 00 00 02 00 36 01', 1);
		expectExchanges(rig, [[['Get Health'], hex('AA 0D 00 00 0D'), others + health]]);
		expect(rig.value('Fault')).toBe('Fan');
	});
});

describe('Epson', () => {
	it.each([
		['11', 'Computer1'],
		['1F', 'Computer1'],
		['24', 'Computer2'],
		['30', 'HDMI1'],
		['B1', 'B1']
	])('reads SOURCE=%s as %s', (code, input) => {
		const rig = serial('epson-projector');
		expectExchanges(rig, [[['Get Input'], 'SOURCE?\r', `SOURCE=${code}\r:`]]);
		expect(rig.value('Input')).toBe(input);
	});

	it('sends a converter no greeting when told of it, and names a refused password', () => {
		const told = rigFor('epson-projector', { device: TCP, settings: { Connection: 'Converter' } });
		expect(told.run('Power On')).toBe('PWR ON\r');
		const locked = rigFor('epson-projector', { device: TCP });
		locked.receive('ESC/VP.net\x10\x03\0\0\x41\0');
		expect(locked.faults).toEqual([expect.stringContaining('password is missing or wrong')]);
	});
});

it.each([
	[
		'panasonic-projector',
		'NTCONTROL 1 23181e1e\r',
		'ERRA 180\r',
		/three wrong passwords.*again in 181 s/
	],
	['panasonic-projector', 'NTCONTROL 2 23181e1e\r', 'ERRA\r', /password is wrong.*again in 60 s/],
	['sony-projector', '1a2b3c4d\r\n', 'err_auth\r\n', /password is wrong.*again in 60 s/],
	['extron-switcher', 'Password:', '*****\r\nPassword:', /password is missing or wrong/],
	['vlc', 'Password: ', '\r\nWrong password\r\nPassword: ', /password is wrong/],
	['mpd', 'OK MPD 0.23.5\n', 'ACK [3@0] {password} incorrect password\n', /password is wrong/]
])('%s names a refused login, after %j and %j', (name, greeting, reply, cause) => {
	const rig = rigFor(name, { device: TCP, secrets: { Password: 'wrong' } });
	rig.receive(greeting);
	// A Panasonic hears of the password only with the first poll.
	if (name.startsWith('panasonic')) rig.advance(30);
	rig.receive(reply);
	expect([rig.faults, rig.value('error')]).toEqual([[expect.stringMatching(cause)], true]);
});

it("BrightSign's Control Script is on its own ports, and its replies are read", () => {
	const linkOf = (protocol: string) =>
		rigFor('brightsign', { device: { ...UDP, protocol } }).type.link;
	expect(['', 'Presentation', 'Control Script'].map(linkOf)).toMatchObject([
		{ remotePort: 21076 },
		{ remotePort: 5000 },
		{ remotePort: 21076, localPort: 21075 }
	]);
	const rig = rigFor('brightsign', {
		device: { ...UDP, protocol: 'Control Script' },
		settings: UNPOLLED
	});
	expectExchanges(rig, [[['Play', '"intro.mp4"'], 'Play intro.mp4', 'BS1 PLAY\n']]);
	expect(rig.value('State')).toBe('Playing');
	rig.receive('ENDP\n');
	expect([rig.value('State'), rig.messages.at(-1)]).toEqual(['Stopped', 'Clip Ended']);
	rig.run('Loop', '"gone.mp4"');
	rig.run('Set Volume', '5');
	for (const reply of ['LOOP\n', 'INVL\n', 'VOLM\n', 'READY\n']) rig.receive(reply);
	expect([rig.faults, rig.running]).toEqual([
		[expect.stringContaining('Loop was accepted, and then failed')],
		0
	]);
});

it('VLC is read when its status has no volume', () => {
	const rig = rigFor('vlc', { device: TCP, settings: UNPOLLED });
	for (const text of ['Password: ', '\r\nWelcome, Master\r\n> ']) rig.receive(text);
	rig.take();
	expectExchanges(rig, [
		[['Get State'], 'status\n', '( new input: file:///a.mp4 )\r\n( state playing )\r\n> ']
	]);
	expect(valuesOf(rig, 'State', 'File')).toEqual(['playing', 'file:///a.mp4']);
});

it('a reply is read after the NUL of a glitch on the line', () => {
	const rig = serial('lg-display');
	expectExchanges(rig, [[['Get Power'], 'ka 01 ff\r', '\0a 01 OK01x']]);
	expect(rig.value('Power')).toBe('On');
});
