import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort, udpPeer } from '../../../tests/host/peers';
import { udpOpener } from './udp';

const names = vi.hoisted(() => new Map<string, string>());
vi.mock('node:dns/promises', () => ({
	lookup: async (name: string) => [{ address: names.get(name) ?? name, family: 4 }]
}));

async function open(spec) {
	const events = { data: vi.fn(), closed: vi.fn(), lineError: vi.fn() };
	const link = await udpOpener.udp({ kind: 'udp', connected: true, ...spec }, events);
	onTestFinished(() => link.close());
	return { link, ...events };
}

test('it sends from the port that it prefers, but leaves one that another program has', async () => {
	const [node, fromPort, taken] = [await udpPeer(), await freePort(), await udpPeer()];
	async function sourceWith(port: number): Promise<number> {
		const { link } = await open({ host: '127.0.0.1', remotePort: node.port, fromPort: port });
		link.send(Uint8Array.of(1));
		return (await once(node.socket, 'message'))[1].port;
	}
	expect([await sourceWith(fromPort), await sourceWith(fromPort)]).toEqual([fromPort, fromPort]);
	expect(await sourceWith(taken.port)).not.toBe(taken.port);
});

test('a receiver on this machine can still have that port', async () => {
	const port = await freePort();
	await open({ host: '127.0.0.1', remotePort: port, fromPort: port });
	const receiver = createSocket('udp4').bind(port, '127.0.0.1');
	await once(receiver, 'listening');
	expect(receiver.address().port).toBe(port);
	receiver.close();
});

test('a name is looked up again, and the link ends when it has moved', async () => {
	names.set('desk.test', '127.0.0.1');
	const { closed } = await open({ host: 'desk.test', remotePort: (await udpPeer()).port });
	names.set('desk.test', '127.0.0.2');
	await expect
		.poll(() => closed.mock.calls, { timeout: 30_000 })
		.toEqual([['desk.test has moved to 127.0.0.2.', true]]);
}, 40_000);
