import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { toBytes, toByteString } from '$lib/text/bytes';
import { CommandClient, NoReply } from './client';

const VERSION = 'V16Pro V1.23\r';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A client whose far end says only what the test makes it say. */
async function connect() {
	const sent: string[] = [];
	let events;
	const client = await CommandClient.open(async (given) => {
		events = given;
		return { send: (bytes) => sent.push(toByteString(bytes).trim()), close: async () => {} };
	});
	const say = (text: string) => events.data(toBytes(text));
	const version = client.identify();
	say(`E06\r${VERSION}${VERSION}`);
	expect(await version).toBe('V16Pro V1.23');
	sent.length = 0;
	return { client, sent, say, pull: () => events.closed('The cable was pulled.') };
}

it('has one request in flight, and lets Live Mode messages pass between replies', async () => {
	const { client, sent, say } = await connect();
	const heard = vi.fn();
	client.on('message', heard);
	const replies = Promise.all([client.request('ID'), client.request('TZ')]);
	expect(sent).toEqual(['ID']);
	say('i|4|-1|1LV\r0\rLV\r-5\r');
	expect(await replies).toEqual(['0', '-5']);
	expect(heard.mock.calls).toEqual([['i|4|-1|1LV'], ['LV']]);
});

it('does not let one late reply shift all later ones', async () => {
	const { client, say } = await connect();
	const late = expect(client.request('ID')).rejects.toThrow(NoReply);
	await vi.advanceTimersByTimeAsync(4000);
	await late;
	const next = client.request('TZ');
	say(`0\r${VERSION}-5\r`);
	expect(await next).toBe('-5');
});

it('stays in step whether or not a unit answers a command', async () => {
	const { client, say } = await connect();
	const replies = Promise.all([
		client.tellUnsure('NM'),
		client.tellUnsure('1LV'),
		client.ask('ID')
	]);
	say(`Lobby\r${VERSION}${VERSION}7\r`);
	expect(await replies).toEqual(['Lobby', undefined, '7']);
});

it('fails what waits when the cable is pulled', async () => {
	const { client, pull } = await connect();
	const waiting = expect(client.ask('ID')).rejects.toThrow(/lost. The cable was pulled/);
	pull();
	await waiting;
	await expect(client.ask('ID')).rejects.toThrow(/not connected/);
});
