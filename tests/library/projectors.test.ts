import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { hex, rigFor } from '../support/products';
import { expectExchanges, refusal, SERIAL, TCP, UNPOLLED, valuesOf } from './exchange';

const ON_SERIAL = { device: SERIAL, settings: UNPOLLED };
const ON_TCP = { device: TCP, settings: UNPOLLED };

describe('an Epson projector', () => {
	it("sends the command list's examples", () => {
		const rig = rigFor('epson-projector', ON_SERIAL);
		expectExchanges(rig, [
			[['Power On'], 'PWR ON\r', ':'],
			[['Select Input', 'HDMI2'], 'SOURCE A0\r', ':'],
			[['Select Input', '"21"'], 'SOURCE 21\r', ':'],
			[['Mute Video', 'on'], 'MUTE ON\r', ':'],
			[['Get Input'], 'SOURCE?\r', 'SOURCE=21\r:'],
			// These replies follow from the format, and from the Nodel recipe's codes.
			[['Get Power'], 'PWR?\r', 'PWR=02\r:'],
			[['Get Fault'], 'ERR?\r', 'ERR=06\r:']
		]);
		expect(valuesOf(rig, 'Input', 'Power', 'Fault')).toEqual(['Computer2', 'Warming', '06']);
		expect(refusal(rig, ['Power Off'], 'ERR\r:')).toContain('refused');
	});

	it.each([
		['', '\x00'],
		['show', `\x01\x01\x01${'show'.padEnd(16, '\0')}`]
	])('greets it on a network, with the password "%s"', (Password, headers) => {
		const rig = rigFor('epson-projector', { ...ON_TCP, secrets: { Password } });
		expect(rig.take()).toBe(`ESC/VP.net\x10\x03\0\0\0${headers}`);
		rig.receive('ESC/VP.net\x10\x03\0\0\x20\0');
		expectExchanges(rig, [[['Power On'], 'PWR ON\r', ':']]);
	});
});

describe('a Panasonic projector', () => {
	it("sends the specifications' examples", () => {
		const rig = rigFor('panasonic-projector', ON_SERIAL);
		expectExchanges(rig, [
			[['Power On'], hex('02 41 44 5A 5A 3B 50 4F 4E 03'), hex('02 50 4F 4E 03')],
			[['Power Off'], hex('02 41 44 5A 5A 3B 50 4F 46 03'), hex('02 50 4F 46 03')],
			[['Mute Video', 'on'], hex('02 41 44 5A 5A 3B 4F 53 48 3A 31 03'), '\x02OSH:1\x03']
		]);
		expect(refusal(rig, ['Power On'], '\x02ER401\x03')).toContain('cannot do this now');
		expectExchanges(
			rigFor('panasonic-projector', { device: SERIAL, settings: { Address: 'None' } }),
			[[['Select Input', 'Video'], hex('02 49 49 53 3A 56 49 44 03'), '\x02IIS:VID\x03']]
		);
	});

	it("signs a command with the PT-RZ690 manual's digest", () => {
		const rig = rigFor('panasonic-projector', ON_TCP);
		rig.receive('NTCONTROL 1 23181e1e\r');
		expectExchanges(rig, [[['Get Power'], 'dbdd2dabd3d4d68c5dd970ec0c29fa6400Q$S\r', '003\r']]);
		expect(rig.value('Power')).toBe('Cooling');
	});
});

it("an NEC projector sends its manuals' examples", () => {
	const rig = rigFor('nec-projector', ON_SERIAL);
	// The manuals give only the form of a reply, so these follow from it.
	const cooling = `20 85 01 10 10 00 00 00 01 00 05 ${'00'.repeat(10)} CC`;
	expectExchanges(rig, [
		[['Power On'], hex('02 00 00 00 00 02'), hex('22 00 01 10 00 33')],
		[['Power Off'], hex('02 01 00 00 00 03'), hex('22 01 01 10 00 34')],
		[['Get Power'], hex('00 85 00 00 01 01 87'), hex(cooling)],
		[['Get Lamp Hours'], hex('03 96 00 00 02 00 01 9C'), hex('23960110 06 0001 C0655200 48')],
		// These are as the PlaceOS driver sends them.
		[['Mute Video', 'on'], hex('02 10 00 00 00 12'), hex('22 10 01 10 00 43')],
		[['Freeze', 'off'], hex('01 98 00 00 01 02 9C'), hex('21 98 01 10 01 00 CB')],
		[['Set Volume', '63'], hex('03 10 00 00 05 05 00 00 3F 00 5C'), hex('23100110 02 0000 46')]
	]);
	expect(valuesOf(rig, 'Power', 'LampHours')).toEqual(['Cooling', 1500]);
	expect(refusal(rig, ['Power On'], hex('A2 00 01 10 02 02 03 BA'))).toContain('refused');
});

it('a Sony projector logs in and is commanded as its source does it, which has no example', () => {
	const rig = rigFor('sony-projector', ON_TCP);
	rig.receive('1a2b3c4d\r\n');
	expect(rig.take()).toBe(`${createHash('sha256').update('1a2b3c4dProjector').digest('hex')}\r\n`);
	rig.receive('OK\r\n');
	expectExchanges(rig, [
		[['Power On'], 'power "on"\r\n', 'ok\r\n'],
		[['Select Input', 'HDMI2'], 'input "hdmi2"\r\n', 'ok\r\n'],
		[['Get Power'], 'power_status ?\r\n', '"cooling1"\r\n'],
		[['Get Fault'], 'error ?\r\n', '["err_temp","err_fan"]\r\n']
	]);
	expect(valuesOf(rig, 'Power', 'Fault')).toEqual(['Cooling', 'err_temp,err_fan']);
	expect(refusal(rig, ['Mute Video', 'on'], 'err_inactive\r\n')).toContain('cannot do this now');
});

it("a BenQ projector sends its guide's commands, and looks past their echo", () => {
	const rig = rigFor('benq-projector', ON_SERIAL);
	// The guides show no replies. These are as open-source clients expect them.
	expectExchanges(rig, [
		[['Power On'], '\r*pow=on#\r', '*POW=ON#\r\n'],
		[['Select Input', 'HDMI2'], '\r*sour=hdmi2#\r', '>*sour=hdmi2#\r\n*SOUR=HDMI2#\r\n'],
		[['Get Power'], '\r*pow=?#\r', '>*pow=?#\r\n*POW=OFF#\r\n']
	]);
	expect(rig.value('Power')).toBe('Off');
	const blocked = '>*sour=hdmi2#\r\n*Block item#\r\n';
	expect(refusal(rig, ['Select Input', 'HDMI2'], blocked)).toContain('Select Input was refused');
});
