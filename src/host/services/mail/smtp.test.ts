import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test, vi } from 'vitest';
import { prepareSmtp } from './smtp';

test('a server that takes minutes to greet gets the message', async () => {
	const deliver = await prepareSmtp();
	const server = createServer().listen(0, '127.0.0.1');
	await once(server, 'listening');
	vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
	const from = { name: '', address: 'show@example.org' };
	const settings = {
		host: '127.0.0.1',
		port: server.address().port,
		security: 'none',
		user: '',
		password: '',
		from
	};
	const outcome = deliver(settings, {
		key: 'k',
		time: 0,
		to: ['a@example.org'],
		subject: '',
		body: 'x'
	});
	const [socket] = await once(server, 'connection');
	// The client's own `connect` comes in this turn of the loop, or the next.
	for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
	vi.advanceTimersByTime(4 * 60_000);
	vi.useRealTimers();

	let inData = false;
	socket.setEncoding('latin1').on('data', (text: string) => {
		if (inData && !text.endsWith('.\r\n')) return;
		inData = text.startsWith('DATA');
		socket.write(inData ? '354 Go on\r\n' : '250 OK\r\n');
	});
	socket.on('error', () => {}).write('220 At last\r\n');
	expect(await outcome).toEqual({ result: 'sent', refused: [], deferred: [] });
	socket.destroy();
	server.close();
});
