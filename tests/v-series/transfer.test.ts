import { randomBytes } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { CommandClient } from '$lib/v-series/client/client';
import { fetchCard, sendCard } from '$lib/v-series/client/transfer';
import { tcpClient } from '../host/peers';
import { folderWith } from '../support/cli.js';
import { COMMANDS_SCRIPT } from '../support/command-bench';
import { running } from './run';

const NEW_SCRIPT = '<script name="New"><sequences><sequence name="Fresh"/></sequences></script>';
const cardOf = (files) =>
	new Map(
		Object.entries(files).map(([path, content]) => [path, new Uint8Array(Buffer.from(content))])
	);
const options = { pieceSize: 4000 };

/** The asking end, on a line that `damage` may change on its way out. */
async function programmer(port, damage = (line) => line) {
	const { socket } = await tcpClient(port);
	const sent = [];
	const client = await CommandClient.open(async (events) => {
		socket.on('data', events.data);
		socket.on('close', () => events.closed('It closed.'));
		return {
			send(bytes) {
				sent.push(Buffer.from(bytes).toString('latin1'));
				socket.write(damage(sent.at(-1), socket), 'latin1');
			},
			close: async () => void socket.destroy()
		};
	});
	onTestFinished(() => client.close());
	return { client, sent };
}

it('sends a card, starts it, keeps it, and fetches it back byte for byte', async () => {
	const state = ['--state', folderWith()];
	const { host, card: folder, tcp, client: other } = await running(state);
	const card = cardOf({
		'new.ami': NEW_SCRIPT,
		'web/café, é.bin': randomBytes(10_000),
		'empty.txt': ''
	});
	const { client, sent } = await programmer(tcp);
	const progress = [];
	await sendCard(client, card, { ...options, onProgress: ({ done }) => progress.push(done) });
	expect(progress).toEqual(
		[0, 0, 4000, 8000, 10_000].map((done, at) => (at ? done + NEW_SCRIPT.length : 0))
	);
	expect([await other.ask('SF'), await other.ask('FreshPL')]).toEqual(['new.ami', 'R']);

	sent.length = 0;
	await sendCard(client, card.set('notes.txt', Uint8Array.of(1)), options);
	expect(sent.filter((line) => line.startsWith('data'))).toHaveLength(1);

	await host.stop('SIGKILL');
	const again = await programmer((await running(state, folder)).tcp);
	expect(await fetchCard(again.client, options)).toEqual(card);
});

it('sends a piece again that was damaged on the way', async () => {
	const { tcp, client: other } = await running();
	let damaged = 0;
	const damage = (line) =>
		line.startsWith('data') && damaged++ === 0 ? line.replace('PHNj', 'PHNk') : line;
	await sendCard(
		(await programmer(tcp, damage)).client,
		cardOf({ 'new.ami': NEW_SCRIPT }),
		options
	);
	expect([damaged, await other.ask('SF')]).toEqual([2, 'new.ami']);
});

it('leaves the old show running when a card is refused or cut off', async () => {
	const { tcp, client: other } = await running();
	await other.ask('4PL');
	const { client } = await programmer(tcp);
	const send = (files, by = client) => sendCard(by, cardOf(files), options);

	await expect(send({ 'a.ami': COMMANDS_SCRIPT.replace('"Nop"', '"Oops"') })).rejects.toThrow(
		/a\.ami:\d+: .*"Oops"/
	);
	await expect(send({ 'notes.txt': 'no script' })).rejects.toThrow(/no script/);
	await expect(send({ '../outside.ami': NEW_SCRIPT })).rejects.toThrow(
		/not a path inside the card/
	);
	await expect(send({ 'a.ami': NEW_SCRIPT, 'A.ami': NEW_SCRIPT })).rejects.toThrow(/sent twice/);
	const cut = await programmer(
		tcp,
		(line, socket) => (line.startsWith('data|4000') && socket.destroy(), line)
	);
	await expect(
		send({ 'a.ami': NEW_SCRIPT, 'big.bin': randomBytes(9000) }, cut.client)
	).rejects.toThrow(/not connected/);

	const steps = [
		'beginCW',
		`put|"a.ami"|${2 ** 30}|0CW`,
		'put|"a.ami"|5|0CW',
		'commit|1CW',
		'commit|2CW'
	];
	expect(await Promise.all(steps.map(other.ask))).toEqual(['R', 'E06', '0', 'E06', 'E06']);
	expect([await other.ask('SF'), await other.ask('4SQ')]).toEqual(['show.ami', 'Running']);
	expect(await fetchCard(client, options)).toEqual(cardOf({ 'show.ami': COMMANDS_SCRIPT }));
});
