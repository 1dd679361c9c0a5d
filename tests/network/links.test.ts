import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { freePort, tcpClient, udpPeer } from '../host/peers';
import { eventually, runShow } from './live';
import { cable, ModbusUnit, serving } from './peers/awkward';
import { lacksPrograms } from './peers/program';
import { counter, device, row, sequence } from './scripts';

const plain = (name: string, attributes: string) =>
	`<devices><device name="${name}" ${attributes}/></devices>`;
const tcp = (name: string, port: number) =>
	plain(name, `port="tcp" host="127.0.0.1" remotePort="${port}"`);
const apart = (frames: number, ...rows: string[]) =>
	rows.flatMap((one) => [one, row('', 'Delay', frames)]);

test.each(['frame', 'immediate'])(
	'peers that hang up after each exchange get every cue once, with no error (%s)',
	async (react) => {
		const [panasonic, pjlink, coil, sign]: string[][] = [[], [], [], []];
		/** One greeting, one request and one reply to a connection. */
		const curt = (greeting: string, answer: (request: string) => string) =>
			serving((socket) =>
				socket.once('data', (text: string) => socket.end(answer(text))).write(greeting)
			);
		const unit = new ModbusUnit();
		const ports = {
			panasonic: await curt('NTCONTROL 0\r', (line) =>
				line.includes('Q') ? '000\r' : (panasonic.push(line), line)
			),
			pjlink: await curt(
				'PJLINK 0\r',
				(line) => `${line.slice(0, 6)}=${line.includes('?') ? 'ERR3' : (pjlink.push(line), 'OK')}\r`
			),
			modbus: await curt('', (request) => {
				const reply = unit.answer(Buffer.from(request.slice(7), 'latin1'));
				if (request[7] === '\x05') coil.push(String(unit.coils[20]));
				return request.slice(0, 5) + String.fromCharCode(reply.length + 1, 1, ...reply);
			}),
			sign: await curt('', (text) => (sign.push(text), ''))
		};
		const states = [1, 0, 1, 0, 1, 0, 1, 0];
		const cues = states.flatMap((state) => [
			row('Beamer', 'Mute Video', state),
			row('Other', 'Mute', state ? 'On' : 'Off'),
			row('IO', 'Write Coil', 20, state)
		]);
		const show = await runShow(
			[
				device('Beamer', 'panasonic-projector', { port: 'tcp', remotePort: ports.panasonic }),
				device('Other', 'pjlink', { remotePort: ports.pjlink }),
				device('IO', 'modbus-tcp', { remotePort: ports.modbus, settings: { Timeout: 300 } }),
				tcp('Sign', ports.sign),
				sequence('Together', {}, ...cues)
			],
			{ attributes: { react } }
		);
		await show.call('sequence.control', { sequence: 'Together', action: 'start' });
		for (let cue = 1; cue <= 8; cue++) {
			await show.run('', 'Message Out', 'Sign', `"${cue}"`);
			await eventually(() => sign.length).toBe(cue);
		}
		await eventually(() => panasonic).toEqual(states.map((state) => `00OSH:${state}\r`));
		await eventually(() => pjlink).toEqual(states.map((state) => `%1AVMT 3${state}\r`));
		await eventually(() => coil).toEqual(states.map(String));
		await show.run('', 'On', 'IO.output2');
		await eventually(() => unit.coils[1]).toBe(1);
		expect([sign.join(''), await show.logged('error')]).toEqual(['12345678', []]);
		expect(await show.health('Beamer')).toMatchObject({ state: 'online', failing: false });
	}
);

test("Telnet's negotiation and NULs are passed over, and each peer of a server has its own buffer", async () => {
	const telnet = await serving((socket) =>
		socket.write('\xff\xfb\x01\xff\xfa\x18\x01\xff\xf0ready\r\0go\r\0')
	);
	const [props, commands] = [await freePort(), await freePort()];
	const show = await runShow(
		[
			tcp('Player', telnet),
			plain('Props', `port="tcpServer" localPort="${props}"`),
			...['ready', 'go'].map((word) => counter(word, { device: 'Player', text: `"${word}"` })),
			...['open', 'shut'].map((word) => counter(word, { device: 'Props', text: `"${word}"` }))
		],
		{ args: ['--tcp', String(commands)] }
	);
	await show.untilValue('go').toBe('1');
	expect(await show.value('ready')).toBe('1');

	const terminal = await tcpClient(commands);
	terminal.socket.write('\xff\xfb\x1f\xff\xfd\x03?V\r\0?V\r\0', 'latin1');
	await eventually(() => terminal.received).toMatch(/^(V[^\r]*\r)\1$/);

	for (const [round, end] of ['', '\r'].entries()) {
		const peers = [await tcpClient(props), await tcpClient(props)];
		for (const [at, word] of ['open', 'shut'].entries()) peers[at].socket.end(word + end);
		await show.untilValue('open').toBe(String(round + 1));
		await show.untilValue('shut').toBe(String(round + 1));
	}
});

test('a device that floods is named, costs another no cue, and is heard again afterwards', async () => {
	let flooding = true;
	const lines = 'position 12345\r\n'.repeat(4000);
	const flood = await serving(async (socket) => {
		while (flooding && socket.writable) await new Promise((sent) => socket.write(lines, sent));
		while (socket.writable) await sleep(50, socket.write('calm\r\n'));
	});
	const witness = await udpPeer();
	const cues = Array.from({ length: 20 }, (_, cue) =>
		row('', 'Message Out', 'Witness', `"${cue},"`)
	);
	const show = await runShow([
		tcp('Tracker', flood),
		plain('Witness', `port="udp" host="127.0.0.1" remotePort="${witness.port}"`),
		counter('calm', { device: 'Tracker', text: '"calm"' }),
		sequence('Cues', { autostart: true, clock: 'logical' }, ...apart(1, ...cues))
	]);
	await eventually(() => witness.received).toBe(cues.map((_, cue) => `${cue},`).join(''));
	await show.untilLog().toContain('It is sending more than the limit of 3,000 lines');
	flooding = false;
	await show.untilValue('calm').not.toBe('0');
});

test.skipIf(lacksPrograms('socat'))(
	'a line that is too slow says so, and a lone cue still gets through',
	async () => {
		const end = await cable();
		let received = '';
		end.on('data', (bytes) => (received += bytes));
		const stream = row('', 'Message Out', 'Sign', `"${'x'.repeat(96)}"`);
		const show = await runShow(
			[
				plain('Sign', 'port="serial1" baud="9600"'),
				sequence('Stream', { autostart: true, loop: true }, stream)
			],
			{ args: end.args }
		);
		await show
			.untilLog()
			.toMatch(/serial1 is \d\.\d s behind: at 9600 baud it carries only 960 bytes/);
		await show.untilLog().toContain('dropped, because serial1 cannot keep up');
		await show.run('', 'Message Out', 'Sign', '"CUE"');
		await eventually(() => received.includes('CUE')).toBe(true);
	}
);
