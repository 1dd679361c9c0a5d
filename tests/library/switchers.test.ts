import { describe, expect, it } from 'vitest';
import { rigFor } from '../support/products';
import { expectExchanges, refusal, SERIAL, TCP, UNPOLLED, valuesOf } from './exchange';

const watching = (Watched: string) => ({ ...UNPOLLED, Watched });

describe('an Extron switcher', () => {
	it("sends and reads the guides' examples", () => {
		const rig = rigFor('extron-switcher', { device: SERIAL, settings: watching('7') });
		expectExchanges(rig, [
			[['Route', '1', '3'], '1*3!', 'Out03 In01 All\r\n'],
			[['Route', '7', '5', 'Video'], '7*5%', 'Out05 In07 Vid\r\n'],
			[['Route', '12', '4', 'Audio'], '12*4$', 'Out04 In12 Aud\r\n'],
			[['Route To All', '5'], '5*!', 'In05 All\r\n'],
			[['Store Preset', '9'], '9,', 'Spr09\r\n'],
			[['Recall Preset', '5'], '5.', 'Rpr05\r\n'],
			[['Set Volume', '50', '1'], '1*50V', 'Out01 Vol50\r\n'],
			[['Mute Video', 'on'], '1B', 'Vmt1\r\n'],
			[['Get Route'], '7%', '02\r\n']
		]);
		expect(rig.value('Input')).toBe(2);
		rig.receive('Out07 In04 All\r\nOut07 In09 Aud\r\n');
		expect([rig.value('Input'), rig.messages.at(-1)]).toEqual([4, 'Route Changed']);
		expect(refusal(rig, ['Recall Preset', '6'], 'E11\r\n')).toContain('no such preset');
	});

	it('logs in over Telnet', () => {
		const rig = rigFor('extron-switcher', { device: TCP, secrets: { Password: 'show' } });
		rig.receive('(c) Copyright 2007, Extron Electronics\r\n\r\nPassword:');
		expect(rig.take()).toBe('show\r');
		rig.receive('****\r\nLogin Administrator\r\n');
		expect(rig.take()).toBe('\x1B1CV\r');
		rig.receive('Vrb1\r\n');
		expectExchanges(rig, [[['Mute Audio', 'off', '2'], '2*0Z', 'Amt02*0\r\n']]);
	});
});

it("a Kramer switcher sends its manuals' examples, and follows their format elsewhere", () => {
	const rig = rigFor('kramer-switcher', { device: SERIAL, settings: watching('2') });
	expectExchanges(rig, [
		[['Ping'], '#\r', '~01@ok\r\n'],
		[['Set Volume', '50', '1'], '#AUD-LVL 1,1,50\r', '~01@AUD-LVL 1,1,50\r\n'],
		[['Set Video Mute', '0', '2'], '#VMUTE 2,0\r', '~01@VMUTE 2,0\r\n'],
		[['Switch', '4', '1'], '#AV 4>1\r', '~AV 4>1 OK\r\n'],
		[['Route', '3', '2'], '#ROUTE 1,2,3\r', '~01@ROUTE 1,2,3 OK\r\n']
	]);
	expect(rig.value('Input')).toBe(3);
	rig.receive('~01@VID 6>2\r\n');
	expect([rig.value('Input'), rig.messages.at(-1)]).toEqual([6, 'Route Changed']);
	const refused = '~01@PRST-RCL 99 ERR 003\r\n';
	expect(refusal(rig, ['Recall Preset', '99'], refused)).toContain('out of range');
});

it("a Videohub sends its manual's examples, and follows one output", () => {
	const rig = rigFor('blackmagic-videohub', { device: TCP, settings: watching('8') });
	rig.receive('VIDEOHUB DEVICE:\nDevice present: true\nModel name: Blackmagic Smart Videohub\n\n');
	rig.receive('VIDEO OUTPUT ROUTING:\n0 5\n17 1\n7 9\n\n');
	expect(valuesOf(rig, 'Model', 'Input')).toEqual(['Blackmagic Smart Videohub', 10]);
	const route = 'VIDEO OUTPUT ROUTING:\n7 2\n\n';
	const label = 'new output label seven';
	expectExchanges(rig, [
		[['Route', '3', '8'], route, `ACK\n\n${route}`],
		[['Label Output', '7', `"${label}"`], `OUTPUT LABELS:\n6 ${label}\n\n`, 'ACK\n\n'],
		[['Ping'], 'PING:\n\n', 'ACK\n\n']
	]);
	expect(valuesOf(rig, 'Input', 'LastOutput', 'LastInput')).toEqual([3, 8, 3]);
	expect(refusal(rig, ['Route', '99', '1'], 'NAK\n\n')).toContain('refused');
});
