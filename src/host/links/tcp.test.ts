import { afterEach, expect, test, vi } from 'vitest';
import { tcpPeer } from '../../../tests/host/peers';
import { nodeLinks } from '../links/all';
import { CHECK_MILLISECONDS } from './unacknowledged';

afterEach(() => void vi.useRealTimers());

async function linkToPeer({ reads }) {
	const peer = await tcpPeer();
	if (!reads) peer.server.on('connection', (socket) => socket.pause());
	const closed = vi.fn();
	const open = nodeLinks({ address: '127.0.0.1', serialPaths: new Map() });
	const link = await open(
		{ kind: 'tcp', host: '127.0.0.1', remotePort: peer.port },
		{ data() {}, lineError() {}, closed }
	);
	return { peer, link, closed };
}

async function until(condition, step) {
	while (!condition()) {
		step();
		await new Promise((resume) => setTimeout(resume, 2));
	}
}

test('what was sent leaves before the link closes', async () => {
	const { peer, link, closed } = await linkToPeer({ reads: true });
	link.send(Buffer.from('last words'));
	await link.close();
	await expect.poll(() => peer.received, { timeout: 60_000 }).toBe('last words');
	expect(closed).not.toHaveBeenCalled();
});

test('only so much is held for a peer that does not read', async () => {
	const { link, closed } = await linkToPeer({ reads: false });
	await until(
		() => closed.mock.calls.length > 0,
		() => link.send(new Uint8Array(500_000))
	);
	expect(closed.mock.calls).toEqual([[expect.stringMatching(/stopped (reading|taking)/), false]]);
});

test.runIf(process.platform === 'linux')('a peer that takes no bytes is dropped', async () => {
	vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
	const deaf = await linkToPeer({ reads: false });
	deaf.link.send(new Uint8Array(16_000_000));
	await until(
		() => deaf.closed.mock.calls.length > 0,
		() => vi.advanceTimersByTime(CHECK_MILLISECONDS)
	);
	expect(deaf.closed.mock.calls).toEqual([
		[expect.stringContaining('stopped taking bytes'), false]
	]);
});
