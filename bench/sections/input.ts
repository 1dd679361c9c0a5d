import { once, type EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '$lib/engine/random';
import type { FarEnd } from '../../tests/support/serial-bench.js';
import { runLive } from '../cues/browser';
import {
	freeUdpPort,
	openBrowser,
	openRun,
	openSocket,
	openWire,
	startNode
} from '../cues/contestants';
import { openNodeRed } from '../cues/node-red';
import { busySequences } from '../cues/script';
import { FRAME } from '../cues/timing';
import { runBareWorker } from '../cues/yardsticks';
import { compare, inRounds, withCleanup, type Cleanup } from '../rounds';
import { sized, type Section } from '../section';
import { ms, percentile } from '../statistics';

const ROUNDS = sized(8, 4);
const IN_A_ROUND = sized(50, 25);
const LONGEST_WAIT = 2000;

const answering = (device: string) =>
	`<sequences><sequence name="Answer${device}"><trigger device="${device}" text='"go"'/>
<event do="Message Out" data1="${device}" data2='"!"'/></sequence></sequences>`;

const script = (more = '') => `<script react="immediate">
<devices><device name="Wire" port="serial1" baud="115200"/></devices>
${busySequences(1000)}${answering('Wire')}${more}</script>`;

const WORKER_ECHO = `
const reader = port.readable.getReader();
while (!(await reader.read()).done) writer.write(Uint8Array.of(33));`;

const NODE_ECHO = `const [path, port] = process.argv.slice(1);
const serial = new (require('serialport').SerialPort)({ path, baudRate: 115200 });
serial.on('data', () => serial.write('!'));
const socket = require('node:dgram').createSocket('udp4').bind(Number(port), '127.0.0.1');
socket.on('message', (_, from) => socket.send('!', from.port, from.address));`;

const random = seededRandom(1);

/** Each message is sent at a random point of the frame, and never in the frame of the one before. */
async function roundTrips(farEnd: EventEmitter, event: string, send: () => void) {
	const trips: number[] = [];
	for (let trial = 0; trial < IN_A_ROUND; trial++) {
		await sleep(FRAME * (1 + random() / 2 ** 32));
		const answered = once(farEnd, event, { signal: AbortSignal.timeout(LONGEST_WAIT) });
		const sent = performance.now();
		send();
		await answered;
		trips.push(performance.now() - sent);
	}
	return trips;
}

async function answerers(later: Cleanup) {
	const socket = await openSocket(later);
	const here = socket.address().port;
	const ports = { echo: await freeUdpPort(), run: await freeUdpPort(), red: await freeUdpPort() };
	const udp = { ipv: 'udp4', multicast: 'false' };
	const nodeRed = await openNodeRed(later, "return { payload: '!' };", [
		{ id: 'hear', type: 'udp in', ...udp, port: ports.red, datatype: 'utf8', wires: [['say']] },
		{ id: 'say', type: 'udp out', ...udp, addr: '127.0.0.1', port: here, outport: '', wires: [] }
	]);
	const echo = await openWire(later);
	startNode(later, ['-e', NODE_ECHO, echo.path, String(ports.echo)]);
	const net = `<devices><device name="Net" port="udp" host="127.0.0.1" remotePort="${here}" localPort="${ports.run}"/></devices>`;
	const run = await openRun(later, script(net + answering('Net')));
	const [bare, browser] = [await openBrowser(later), await openBrowser(later)];
	await runBareWorker(bare, WORKER_ECHO);
	await runLive(browser, { 'input.ami': script() });

	const serial = (wire: FarEnd) => () => roundTrips(wire, 'data', () => wire.write('go\r'));
	const overUdp = (port: number) => () =>
		roundTrips(socket, 'message', () => socket.send('go', port, '127.0.0.1'));
	return {
		'Serial: a bare echo in Node': serial(echo),
		'Serial: `cuewright run`': serial(run),
		'Serial: Node-RED': serial(nodeRed),
		'UDP: a bare echo in Node': overUdp(ports.echo),
		'UDP: `cuewright run`': overUdp(ports.run),
		'UDP: Node-RED': overUdp(ports.red),
		'Web Serial: a bare worker': serial(bare.ports[0]),
		'Web Serial: Cuewright in Chromium': serial(browser.ports[0])
	};
}

function near(what: string, ours: number[][], theirs: number[][], share: number, limit: number) {
	const { overall, text } = compare(ours, theirs, share, 'difference');
	return { target: `${what} (${text})`, met: overall <= limit };
}

export const section: Section = {
	title: 'Input to wire',
	order: 20,
	method:
		`${ROUNDS} rounds, in each of which every program in turn answers ${IN_A_ROUND} messages, each sent at a random point of ` +
		'the frame. In Cuewright a message triggers a sequence that answers, with `react="immediate"`, beside 1000 busy ' +
		"sequences. The time runs from the far end's write to its read. All the programs stay up throughout, so each has " +
		'the same background load. Each comparison gives its range over the rounds.',
	async run() {
		const rounds = await withCleanup(async (later) => inRounds(ROUNDS, await answerers(later)));
		const all = Object.values(rounds);
		const underRun = (link: string, [echo, run, nodeRed]: number[][][]) => [
			near(`${link} under \`run\`, median within 0.5 ms of the bare echo's`, run, echo, 0.5, 0.5),
			near(`${link} under \`run\`, p99 within 2 ms of the bare echo's`, run, echo, 0.99, 2),
			near(`${link} under \`run\`, median ahead of Node-RED's`, run, nodeRed, 0.5, 0),
			near(`${link} under \`run\`, p99 ahead of Node-RED's`, run, nodeRed, 0.99, 0)
		];
		return {
			tables: [
				{
					columns: ['Answered by', 'Median', 'p99', 'Maximum'],
					rows: Object.entries(rounds).map(([name, each]) => [
						name,
						...[0.5, 0.99, 1].map((share) => ms(percentile(each.flat(), share)))
					])
				}
			],
			targets: [
				...underRun('serial', all),
				...underRun('UDP', all.slice(3)),
				near("in Chromium, median within 1 ms of the bare worker's", all[7], all[6], 0.5, 1)
			]
		};
	}
};
