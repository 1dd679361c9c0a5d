import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tcpPeer, udpPeer } from '../../tests/host/peers';
import { device, row, sequence } from '../../tests/network/scripts';
import { folderWith, startHost } from '../../tests/support/cli.js';
import { cueScript } from '../cues/script';
import { CUES, FRAME, recordCues, TIMING_COLUMNS, timingCells, timingOf } from '../cues/timing';
import type { Section } from '../section';
import { ms, percentile } from '../statistics';

const COUNT = Math.min(CUES, 450);
const HANG_UPS = Math.ceil(COUNT / 10);
const EVERY = 6;

function megabytesOf(pid: number): number {
	const [, peak] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
	return Math.round(Number(peak) / 1024);
}

/** Runs the cue train to a UDP socket. `more` is the rest of the script. */
async function runCues(more: string, count = COUNT, every = 1) {
	const { socket, port } = await udpPeer();
	socket.on('message', (bytes) => socket.emit('data', bytes));
	const udp = `port="udp" host="127.0.0.1" remotePort="${port}"`;
	const script = cueScript(more, { count, every, autostart: true }).replace(
		/port="serial1"[^/]*/,
		udp
	);
	const arrivals = recordCues(socket, count, FRAME * every);
	const file = join(folderWith({ 'cues.ami': script }), 'cues.ami');
	const host = await startHost(['run', file, '--port', '0', '--no-udp']);
	try {
		return { arrivals: await arrivals, megabytes: megabytesOf(host.child.pid) };
	} finally {
		await host.stop();
		socket.close();
	}
}

async function withAwkwardDevices() {
	const peers = fork('bench/equipment/peers.js', { execArgv: [] });
	const [{ flood, dead }] = await once(peers, 'message');
	const blink = [row('', 'Toggle', 'Dead.output1'), row('', 'Delay', 15), row('', 'Nop')];
	const more = [
		`<devices><device name="Flood" port="tcp" host="127.0.0.1" remotePort="${flood}"/></devices>`,
		device('Dead', 'modbus-tcp', { remotePort: dead }),
		sequence('Blink', { autostart: true, loop: true }, ...blink)
	];
	return runCues(more.join('')).finally(() => peers.kill());
}

/** How long after its frame each cue reaches a peer that hung up on the one before. */
async function afterHangUps(): Promise<number[]> {
	const { server, port } = await tcpPeer();
	server.on('connection', (socket) =>
		socket.once('data', (bytes) => {
			server.emit('data', bytes);
			socket.end();
		})
	);
	const rows = Array.from({ length: HANG_UPS }, (_, cue) => [
		row('', 'Message Out', 'Curt', `"C${cue}\\n"`),
		row('', 'Delay', EVERY)
	]);
	const more = [
		`<devices><device name="Curt" port="tcp" host="127.0.0.1" remotePort="${port}"/></devices>`,
		sequence('Curtly', { autostart: true }, row('', 'Delay', 90), ...rows.flat())
	];
	const heard = recordCues(server, HANG_UPS, FRAME * EVERY);
	// One cue more, so that the show outlasts the last hang-up.
	const { arrivals } = await runCues(more.join(''), HANG_UPS + 1, EVERY);
	server.close();
	return [...(await heard)].map(([cue, time]) => time - (arrivals.get(cue) ?? NaN));
}

export const section: Section = {
	title: 'Awkward equipment',
	order: 57,
	method:
		`${COUNT} cues at 30 a second from \`cuewright run\`, timed at a UDP socket on loopback. In the second row, one TCP ` +
		'device sends lines as fast as it can, and a Modbus module accepts the connection and never answers. Memory is the ' +
		`host's peak resident size. Then ${HANG_UPS} cues go to a TCP peer that hangs up after each, and each is timed from ` +
		'a UDP cue of the same frame.',
	async run() {
		const [idle, loaded] = [await runCues(''), await withAwkwardDevices()];
		const delays = await afterHangUps();
		const timing = timingOf(loaded.arrivals, COUNT);
		const cells = ({ arrivals, megabytes }: typeof idle) => [
			...timingCells(timingOf(arrivals, COUNT)),
			`${megabytes} MB`
		];
		const worst = percentile(delays, 1);
		return {
			tables: [
				{
					columns: ['Other devices', ...TIMING_COLUMNS, 'Memory'],
					rows: [
						['None', ...cells(idle)],
						['One floods, one is dead', ...cells(loaded)]
					]
				},
				{
					columns: ['After a hang-up', 'Median', 'Maximum', 'Lost'],
					rows: [['Next cue', ms(percentile(delays, 0.5)), ms(worst), HANG_UPS - delays.length]]
				}
			],
			targets: [
				{
					target: 'beside a flood and a dead device, no cue is lost or a frame late',
					met: timing.lost + timing.frameLate === 0
				},
				{
					target: 'memory stays within twice its idle size',
					met: loaded.megabytes <= 2 * idle.megabytes
				},
				{
					target: 'after a hang-up, the next cue arrives within 20 ms of its frame',
					met: delays.length === HANG_UPS && worst <= 20
				}
			]
		};
	}
};
