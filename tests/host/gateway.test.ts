import { expect, test } from 'vitest';
import { gatewayPeer } from '$lib/remote/host/gateway-peer';
import { eventually, hostFor, PASSWORDS, Visitor } from './client';
import { freePort, tcpPeer, udpPeer } from './peers';

/** Speaks to the gateway as a show's worker does. */
async function offerShow(visitor, declaration) {
	const { channel } = await visitor.socket('gateway');
	const heard = [];
	const peer = gatewayPeer(channel, (name, input) => void heard.push({ name, ...input }));
	await peer.request('show.declare', declaration);
	const last = (wanted) => heard.findLast(({ name }) => name === wanted);
	return { ...peer, channel, heard, last };
}

test('opens what the script declares, and nothing else', async () => {
	const [declared, other] = [await tcpPeer(), await tcpPeer()];
	const spec = { kind: 'tcp', host: '127.0.0.1', remotePort: declared.port };
	const show = await offerShow(new Visitor((await hostFor(['serve'])).url), {
		live: true,
		links: [spec]
	});

	const strays = [
		{ remotePort: other.port },
		{ kind: 'udp' },
		{ host: 'localhost' },
		{ kind: 'tcpServer', localPort: 0 }
	];
	for (const change of strays) {
		await expect(
			show.request('link.open', { id: 1, spec: { ...spec, ...change } })
		).rejects.toThrow(/does not declare/);
	}
	await expect(
		show.request('show.declare', { live: true, links: [{ kind: 'serial', port: 'serial1' }] })
	).rejects.toThrow();
	await show.request('link.open', { id: 1, spec });
	show.notify('link.data', { id: 1, bytes: '\x00\xff' });
	await eventually(() => declared.received).toBe('\x00\xff');
	expect(other.sockets).toEqual([]);

	await show.request('show.declare', { live: true, links: [] });
	await eventually(() => declared.sockets[0].closed).toBe(true);
	expect(show.last('link.closed')).toMatchObject({ id: 1 });
});

test('UDP devices share a local port, and each hears only its own address', async () => {
	const [localPort, stranger] = [await freePort(), await udpPeer('127.0.0.4')];
	const devices = [await udpPeer('127.0.0.2'), await udpPeer('127.0.0.3')];
	const links = devices.map(({ socket, port }) => ({
		kind: 'udp',
		host: socket.address().address,
		remotePort: port,
		localPort
	}));
	const show = await offerShow(new Visitor((await hostFor(['serve'])).url), { live: true, links });
	await Promise.all(links.map((spec, id) => show.request('link.open', { id, spec })));

	stranger.send('stranger', localPort);
	devices.forEach((device, id) => device.send(`from ${id}`, localPort));
	await eventually(() => show.heard.filter(({ name }) => name === 'link.data')).toMatchObject([
		{ id: 0, bytes: 'from 0' },
		{ id: 1, bytes: 'from 1' }
	]);
});

test("serves one administrator's show at a time, a live one first", async () => {
	const host = await hostFor(['serve', '--allow-host', 'venue.test'], { env: PASSWORDS });
	const local = new Visitor(host.url);
	const scheduler = await new Visitor(host.url, { host: 'venue.test' }).logIn('scheduler');
	await expect(scheduler.socket('gateway')).rejects.toThrow('403');
	expect((await local.get('/host.json')).json.show).toBe(false);

	const spec = { kind: 'tcp', host: '127.0.0.1', remotePort: (await tcpPeer()).port };
	const first = await offerShow(local, { live: false, links: [] });
	const second = await offerShow(local, { live: false, links: [spec] });
	const chosen = () => [first, second].map((show) => show.last('show.chosen').chosen);
	expect(chosen()).toEqual([true, false]);
	await expect(second.request('link.open', { id: 1, spec })).rejects.toThrow(/does not serve/);

	const guest = await scheduler.socket('controller');
	await eventually(() => first.last('guest.joined')?.caller.role).toBe('scheduler');
	await second.request('show.declare', { live: true, links: [spec] });
	await eventually(chosen).toEqual([false, true]);
	expect(await guest.closed).toBe(1000);

	second.channel.close();
	await eventually(() => first.last('show.chosen').chosen).toBe(true);
});
