import * as v from 'valibot';
import { expect, it } from 'vitest';
import { COMMAND_OPTIONS, senderPolicy } from './policy';

const onLan = (options) =>
	senderPolicy(v.parse(COMMAND_OPTIONS, options), { address: '0.0.0.0', lan: true });

it('stays on loopback, though the host is on a LAN, until senders are listed', () => {
	expect(onLan({ allowRemoteSettings: true }).address).toBe('127.0.0.1');
	expect(onLan({ allowCommandsFrom: ['192.0.2.7'] }).address).toBe('0.0.0.0');
});

it('lets listed senders run the show, and no more unless told', () => {
	const allowCommandsFrom = ['192.0.2.7', '198.51.100.0/24', '2001:db8::/32'];
	const { accessOf } = onLan({ allowCommandsFrom });
	for (const sender of ['192.0.2.7', '::ffff:198.51.100.9', '2001:db8::1']) {
		expect(accessOf(sender)).toEqual({ settings: false, uploads: false });
	}
	expect([accessOf('192.0.2.8'), accessOf('')]).toEqual([undefined, undefined]);
	expect(accessOf('127.0.0.1')).toEqual({ settings: true, uploads: true });
	const uploads = onLan({ allowCommandsFrom, allowRemoteUploads: true });
	expect(uploads.accessOf('192.0.2.7')).toEqual({ settings: false, uploads: true });
});

it('is no way round --require-login', () => {
	expect(onLan({ requireLogin: true }).accessOf('127.0.0.1')).toEqual({
		settings: false,
		uploads: false
	});
});
