import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tcpPeer } from '../../tests/host/peers';
import { buildRouter } from '../../tests/modules/build.js';
import { device, row, script, sequence } from '../../tests/network/scripts';
import { cuewright, folderWith, startHost } from '../../tests/support/cli.js';
import { timeHeadlessCues } from '../cues/headless';
import { CUES, FRAME, TIMING_COLUMNS, timingCells } from '../cues/timing';
import { timingTargets } from '../cues/yardsticks';
import { timedPlc } from '../rack/plc';
import type { Section } from '../section';
import { ms, percentile } from '../statistics';

const TRIALS = Math.ceil(CUES / 6);
const ROUNDS = Math.ceil(CUES / 18);
const MODULES = 20;
const TAGS = 500;

const ROUTER_FILE = `<product format="1"><make>Example</make><model>Router</model>
<hardware><port><type>tcp</type></port></hardware>
<protocol><name>Lines</name><commands><command name="Route">
<message><format>"ROUTE\\n"</format></message>
</command></commands></protocol></product>`;

const router = (name: string, port: number) =>
	`<devices><device name="${name}" module="router-2"><setting name="port" value="${port}"/></device></devices>`;
const looping = (name: string, ...rows: string[]) =>
	sequence(name, { autostart: true, loop: true, clock: 'logical' }, ...rows);

/** Runs a show until `isDone`. */
async function runUntil(show: string, state: string, isDone: () => boolean): Promise<void> {
	const card = folderWith({ 'show.ami': show, 'router.prd': ROUTER_FILE });
	const args = ['--port', '0', '--no-udp', '--state', state];
	const host = await startHost(['run', join(card, 'show.ami'), ...args]);
	try {
		for (const end = performance.now() + 90_000; !isDone(); await sleep(200))
			if (performance.now() > end) throw new Error(`The show stalled:\n${host.output()}`);
	} finally {
		await host.stop();
	}
}

async function timedPeer() {
	const peer = await tcpPeer();
	const times: number[] = [];
	peer.server.on('connection', (socket) => socket.on('data', () => times.push(performance.now())));
	return { port: peer.port, times };
}

/** How much later than a product file's cue a module's comes, when both are in one frame. */
async function moduleLags(state: string): Promise<number[]> {
	const [plain, module] = [await timedPeer(), await timedPeer()];
	const cues = [row('Plain', 'Route'), row('Module', 'route'), row('', 'Delay', 2), row('', 'Nop')];
	const show = script([
		device('Plain', 'router', { remotePort: plain.port }),
		router('Module', module.port),
		looping('Cues', ...cues)
	]);
	await runUntil(show, state, () => module.times.length >= TRIALS + 30);
	return module.times
		.slice(-TRIALS)
		.map((time) => time - (plain.times.findLast((at) => at < time + FRAME / 2) ?? NaN));
}

async function besideModules(state: string) {
	const peer = await tcpPeer();
	const more = Array.from({ length: MODULES }, (_, at) => {
		const rows = [row(`Router${at}`, 'route'), row('', 'Delay', 10 + at), row('', 'Nop')];
		return router(`Router${at}`, peer.port) + looping(`Work${at}`, ...rows);
	});
	// The cues begin once every module has taken an action.
	const waits = more.map((_, at) => row('', 'Wait Until', `Router${at}.used`));
	const gate = [row('', 'Reset', 'Cues'), ...waits, row('', 'Start', 'Cues')];
	more.push(sequence('Gate', { autostart: true, clock: 'logical' }, ...gate));
	const timing = await timeHeadlessCues({ more: more.join(''), args: ['--state', state] });
	return { timing, connected: peer.sockets.length, actions: peer.received.split('\n').length - 1 };
}

async function plcRounds(): Promise<number[]> {
	const { port, rounds } = await timedPlc(TAGS);
	const bindings: Record<string, [string, string]> = {};
	for (let at = 0; at < TAGS; at++) bindings[`Tag${at}`] = ['integer', `Sensor${at}`];
	const plc = device('Ride', 'logix-plc', { remotePort: port, bindings });
	await runUntil(script([plc], { react: 'immediate' }), folderWith(), () => rounds.length > ROUNDS);
	return rounds.slice(1);
}

export const section: Section = {
	title: 'Modules and PLCs',
	order: 57,
	method:
		`All under \`cuewright run\`, with peers on loopback. ${TRIALS} frames each hold a cue for a product file and one ` +
		`for the tests' own Companion module, and the time runs from the first peer's read to the second's. Then ${MODULES} ` +
		`such modules, each in its own process, take actions beside the ${CUES} serial cues. Last, a script with ` +
		`\`react="immediate"\` reads ${TAGS} DINT tags ${ROUNDS} times, timed from the first request to the last reply. That ` +
		'PLC answers at once, so a real one adds its own time for each request.',
	async run() {
		const state = folderWith();
		const installed = cuewright(['module', 'add', await buildRouter(2), '--state', state]);
		if (installed.status !== 0) throw new Error(installed.stderr);
		const lags = await moduleLags(state);
		const { timing, connected, actions } = await besideModules(state);
		const rounds = await plcRounds();
		const spread = (times: number[]) => [0.5, 0.99, 1].map((share) => ms(percentile(times, share)));
		return {
			tables: [
				{
					columns: ['Time', 'Median', 'p99', 'Maximum'],
					rows: [
						["A module's cue, after a product file's", ...spread(lags)],
						[`Reading ${TAGS} tags`, ...spread(rounds)]
					]
				},
				{
					columns: ['Modules connected', 'Their actions', ...TIMING_COLUMNS],
					rows: [[connected, actions, ...timingCells(timing)]]
				}
			],
			targets: [
				{
					target: "a module's cue within 2 ms of a product file's, at the median",
					met: percentile(lags, 0.5) <= 2
				},
				...(await timingTargets(timing)).map(({ target, met }) => ({
					target: `beside ${MODULES} modules, ${target}`,
					met: met && connected === MODULES
				})),
				{ target: `${TAGS} tags read within 100 ms, at p99`, met: percentile(rounds, 0.99) <= 100 }
			]
		};
	}
};
