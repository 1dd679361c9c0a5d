import { expect, test } from 'vitest';
import { freePort, udpPeer } from '../host/peers';
import { folderWith } from '../support/cli.js';
import { eventually, runShow, started } from './live';
import { mosquitto, runProgram } from './peers/servers';
import { dissect } from './peers/lighting';
import { lacksPrograms } from './peers/program';
import { problemsOf, simulate } from './bench';
import { serving } from './peers/awkward';
import { counter, device, row, sequence, trigger } from './scripts';

test('filters that cross start a sequence once, with a broker that sends a copy for each', async () => {
	const ids: string[] = [];
	const filters: string[] = [];
	const text = (bytes: string, at: number) =>
		bytes.slice(at + 2, at + 2 + bytes.charCodeAt(at + 1));
	let publish = (topic: string) => void topic;
	const port = await serving((socket) => {
		publish = (topic) => {
			const matching = filters.filter((one) =>
				new RegExp(`^${one.replaceAll('+', '[^/]+')}$`).test(topic)
			);
			socket.write(
				`\x30${String.fromCharCode(topic.length + 3, 0, topic.length)}${topic}1`.repeat(
					matching.length
				)
			);
		};
		socket.on('data', (bytes: string) => {
			if (bytes[0] === '\x10') return ids.push(text(bytes, 12)) && socket.write('\x20\x02\0\0');
			for (let at = 4; bytes[0] === '\x82' && at < bytes.length; at += text(bytes, at).length + 3)
				filters.push(text(bytes, at));
		});
	});
	const show = await runShow([
		device('Broker', 'mqtt', { remotePort: port, bindings: { Door: ['integer', '+/door/state'] } }),
		counter('starts', { device: 'Broker', message: 'a/+/state' })
	]);
	await eventually(() => filters.length).toBeGreaterThan(0);
	expect(filters).toEqual(['+/+/state']);
	for (const topic of ['a/door/state', 'b/window/state']) publish(topic);
	await show.untilValue('Broker.Door').toBe('1');
	expect([await show.value('starts'), await show.value('Broker.Topic')]).toEqual([
		'1',
		'"a/door/state"'
	]);
	expect(ids).toEqual([expect.stringMatching(/^cuewright\w{14}$/)]);
});

test.skipIf(lacksPrograms('mosquitto'))(
	'the client ID outlasts a restart, so the last word is online',
	async () => {
		const broker = await started(mosquitto());
		const content = [
			device('Broker', 'mqtt', { remotePort: broker.port, settings: { StatusTopic: 'unit' } })
		];
		const args = ['--state', folderWith()];
		for (let life = 0; life < 2; life++) {
			const show = await runShow(content, { args });
			await show.untilValue('Broker.Connected').toBe('true');
			if (life === 0) await show.host.stop();
		}
		const ids = Array.from(
			broker.output.matchAll(/New client connected .* as (cuewright\w+)/g),
			([, id]) => id
		);
		expect(ids).toEqual([ids[0], ids[0]]);
		const heard = await started(broker.subscriber('unit'));
		await eventually(() => heard.lines).toContain('unit online');
	}
);

test.skipIf(lacksPrograms('oscsend'))(
	'OSC: a tag is text, a cue number leaves as typed, and an address may have a space',
	async () => {
		const [desk, localPort] = [await udpPeer(), await freePort()];
		const on = (name: string, message: string) => counter(name, { device: 'Desk', message });
		const show = await runShow([
			device('Desk', 'osc', { remotePort: desk.port, localPort }),
			on('tag', '/tag = "12E45678"'),
			on('bare', '/tag = 12E45678'),
			on('agent', '/tag = "007"'),
			on('seven', '/tag = 7.0'),
			on('spaced', '/my button')
		]);
		const send = (...args: unknown[]) => runProgram('oscsend', ['127.0.0.1', localPort, ...args]);
		await send('/tag', 's', '98E76543');
		await send('/tag', 'i', 7);
		await send('/my button');
		await show.untilValue('spaced').toBe('1');
		const counts = () => Promise.all(['tag', 'bare', 'agent', 'seven'].map(show.value));
		expect(await counts()).toEqual(['0', '0', '0', '1']);
		await send('/tag', 's', '12E45678');
		await eventually(counts).toEqual(['1', '1', '0', '1']);
		await show.run('Desk', 'Send', '/cue/%s/go now', '1.10');
		await eventually(() => desk.received).toBe('/cue/1.10/go now\0\0\0\0,\0\0\0');
	}
);

test('the checker warns of a space in an OSC address, and of pin 13', () => {
	const desk = device('Desk', 'osc', { remotePort: 9000 });
	for (const use of [
		row('Desk', 'Send', '"/my cue"'),
		trigger({ device: 'Desk', message: '/my cue = 1' })
	]) {
		expect(problemsOf(desk, sequence('Main', {}, use))).toMatch(
			/^[^\n]*"\/my cue" has a space[^\n]*$/
		);
	}
	const board = (OutputPins: string) =>
		problemsOf(device('Board', 'firmata', { port: 'serial1', settings: { OutputPins } }));
	expect([board(''), board('8-12')]).toEqual([expect.stringContaining('Pin 13 is an output'), '']);
});

test("Art-Net devices share their port, and sACN's first cue is taken whatever number a receiver remembers", async () => {
	const [nodes, receiver] = [[await udpPeer(), await udpPeer()], await udpPeer()];
	const [sources, numbers]: number[][] = [[], []];
	nodes.forEach(({ socket }, at) => socket.on('message', (_, from) => (sources[at] = from.port)));
	receiver.socket.on('message', (packet) => numbers.push(packet.readUInt8(111)));
	const show = await runShow([
		...nodes.map(({ port }, at) => device(`Node${at}`, 'artnet', { remotePort: port })),
		device('Sacn', 'sacn', { remotePort: receiver.port })
	]);
	for (const name of ['Node0', 'Node1', 'Sacn']) await show.run(name, 'Set Channels', 1, 9);
	await eventually(() => [sources.filter(Boolean).length, numbers.length > 2]).toEqual([2, true]);
	// Another test's show may have the port, and then neither device has it.
	expect(sources[0] === 6454).toBe(sources[1] === 6454);
	// E1.31, 6.7.2: a packet is dropped if its number is up to 19 before the last, or the same.
	const drops = (last: number, next: number) => (last - next + 256) % 256 < 20;
	const lasts = Array.from({ length: 256 }, (_, last) => last);
	expect(lasts.filter((last) => drops(last, numbers[0]) && drops(last, numbers[1]))).toEqual([]);
	expect([drops(numbers[0], numbers[1]), numbers[2] - numbers[1]]).toEqual([false, 1]);
});

test.skipIf(lacksPrograms('tshark', 'text2pcap'))('Wake-on-LAN, with Wireshark', async () => {
	const show = await simulate([device('Wake', 'wake-on-lan')]);
	const packets = show.run('Wake', '00-11-22-aa-BB-cc').map((text) => Buffer.from(text, 'latin1'));
	expect(dissect(packets, 9, ['wol.mac'])).toEqual([[Array(16).fill('00:11:22:aa:bb:cc').join()]]);
	expect(problemsOf(device('Wake', 'wake-on-lan', { host: '' }))).toContain('needs a host');
});
