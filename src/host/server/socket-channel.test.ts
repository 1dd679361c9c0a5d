import { once } from 'node:events';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { BEAT, BEAT_MILLISECONDS } from '$lib/remote/host/wire';
import { MOST_BACKLOG, socketChannel } from './socket-channel';

afterEach(() => void vi.useRealTimers());

async function pair() {
	vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
	const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
	await once(server, 'listening');
	const browser = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
	const [[socket]] = await Promise.all([once(server, 'connection'), once(browser, 'open')]);
	onTestFinished(() => {
		browser.terminate();
		server.close();
	});
	const channel = socketChannel(socket, { message: 1000, patience: 4, framesPerBeat: 10 });
	const closed = new Promise((resolve) => channel.onClose(resolve));
	return { browser, socket, channel, closed };
}

test('a browser that stops reading is dropped, and holds little memory', async () => {
	const { browser, socket, channel, closed } = await pair();
	browser.pause();
	let most = 0;
	while (socket.readyState === socket.OPEN) {
		channel.send('x'.repeat(10_000));
		most = Math.max(most, socket.bufferedAmount);
	}
	expect(await closed).toMatch(/too slowly/);
	expect(most).toBeLessThan(MOST_BACKLOG + 30_000);
});

test('one long message is not taken for slowness', async () => {
	const { socket, channel } = await pair();
	channel.send('x'.repeat(MOST_BACKLOG * 4));
	channel.send('more');
	expect(socket.readyState).toBe(socket.OPEN);
});

test('a browser stays while it answers, and is dropped at the fifth silent beat', async () => {
	const { browser, socket, closed } = await pair();
	for (let round = 0; round < 3; round++) {
		vi.advanceTimersByTime(4 * BEAT_MILLISECONDS);
		browser.send(BEAT);
		await once(socket, 'message');
	}
	vi.advanceTimersByTime(5 * BEAT_MILLISECONDS);
	expect(await closed).toMatch(/silent/);
});

test('a flood waits for the next beat', async () => {
	const { browser, socket } = await pair();
	for (let count = 0; count < 10; count++) browser.send('1');
	await new Promise((resolve) => socket.on('message', () => socket.isPaused && resolve()));
	vi.advanceTimersByTime(BEAT_MILLISECONDS);
	expect(socket.isPaused).toBe(false);
});
