import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FarEnd } from '../../tests/support/serial-bench.js';
import { blockPage, runLive } from '../cues/browser';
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
import { FRAME, latenessOf, recordCues } from '../cues/timing';
import { buildSleeper, runBareWorker } from '../cues/yardsticks';
import { compare, inRounds, withCleanup, type Cleanup } from '../rounds';
import { sized, type Section } from '../section';
import { ms, percentile } from '../statistics';

const BUSY = 1000;
const ROUNDS = sized(9, 4);
const IN_A_ROUND = sized(100, 50);
/** Frames between `go` and the first cue. */
const PAUSE = 6;

/** On `go`, a round of cues. Each datagram is an input that starts a sequence. */
function script(inputPort?: number): string {
	const rows = Array.from(
		{ length: IN_A_ROUND },
		(_, cue) => `<event time="${PAUSE + cue}f" do="Message Out" data1="Wire" data2='"C${cue}\\n"'/>`
	);
	const inputs = `<variables><variable name="inputs"/></variables>
<devices><device name="Net" port="udp" host="127.0.0.1" remotePort="9" localPort="${inputPort}"/></devices>
<sequences><sequence name="Input"><trigger device="Net" text='"in"'/><event do="Add" data1="inputs" data2="1"/></sequence></sequences>`;
	return `<script react="immediate">
<devices><device name="Wire" port="serial1" baud="115200"/></devices>
${busySequences(BUSY)}${inputPort ? inputs : ''}
<sequences><sequence name="Cues"><trigger device="Wire" text='"go"'/>${rows.join('\n')}</sequence></sequences>
</script>`;
}

const BARE_WORKER = `
const [reader, encoder] = [port.readable.getReader(), new TextEncoder()];
while (!(await reader.read()).done) {
	const origin = performance.now() + ${PAUSE * FRAME};
	for (let cue = 0; cue < ${IN_A_ROUND}; cue++) {
		const due = origin + cue * ${FRAME};
		await new Promise((wake) => setTimeout(wake, due - 4 - performance.now()));
		while (performance.now() < due);
		writer.write(encoder.encode('C' + cue + '\\n'));
	}
}`;

/** Each cue gets its own timer from one origin: a fairer flow than a repeating Inject, which drifts. */
const NODE_RED = `for (let cue = 0; cue < ${IN_A_ROUND}; cue++) {
	setTimeout(() => node.send({ payload: 'C' + cue + '\\n' }), (${PAUSE} + cue) * ${FRAME});
}`;

/** Sends a thousand datagrams a second to whichever port it was last told. */
const FLOOD = `const socket = require('node:dgram').createSocket('udp4').bind(0, '127.0.0.1');
let [port, due] = [0, performance.now()];
process.stdin.on('data', (line) => (port = parseInt(line)));
setInterval(() => {
	due = Math.max(due, performance.now() - 20);
	for (; due < performance.now(); due++) if (port) socket.send('in', port, '127.0.0.1');
}, 1);`;

async function round(wire: FarEnd, start: () => unknown = () => wire.write('go\r')) {
	const arrivals = recordCues(wire, IN_A_ROUND);
	await start();
	return latenessOf(await arrivals);
}

async function senders(later: Cleanup) {
	const inputPort = await freeUdpPort();
	const sink = (await openSocket(later)).address().port;
	const nodeRed = await openNodeRed(later, NODE_RED);
	const [native, run] = [await openWire(later), await openRun(later, script(inputPort))];
	const [bare, browser] = [await openBrowser(later), await openBrowser(later)];
	await runBareWorker(bare, BARE_WORKER);
	await runLive(browser, { 'cues.ami': script() });
	await blockPage(browser.page);
	const sleeper = buildSleeper();
	// The inputs are sent throughout, so that their sender loads the machine in every turn.
	const flood = startNode(later, ['-e', FLOOD]);
	const floodTo = (port: number) => flood.stdin.write(`${port}\n`);
	floodTo(sink);
	await sleep(1000);
	return {
		'Native sleeper': () =>
			round(native, () => once(spawn(sleeper, [String(IN_A_ROUND), native.path]), 'spawn')),
		'Bare worker loop': () => round(bare.ports[0]),
		'Cuewright in Chromium': () => round(browser.ports[0]),
		'`cuewright run`': () => round(run),
		'`cuewright run`, with 1,000 inputs a second': () => {
			floodTo(inputPort);
			return round(run).finally(() => floodTo(sink));
		},
		'Node-RED': () => round(nodeRed)
	};
}

export const section: Section = {
	title: 'Cue timing',
	order: 10,
	method:
		`${ROUNDS} rounds, in each of which every sender in turn sends ${IN_A_ROUND} cues at 30 a second, timed at the far end ` +
		"of a pseudo-terminal. Lateness is counted from an ideal grid through the round's earliest cue. All the senders " +
		`stay up throughout, so each has the same background load: both Cuewrights run ${BUSY} other sequences with a row ` +
		"in every frame, the app's page is blocked for 200 ms at a time, and 1,000 datagrams a second are sent. The native " +
		'sleeper, the bare worker and Node-RED 4 do nothing but send the cues. Each comparison gives its range over the rounds.',
	async run() {
		const rounds = await withCleanup(async (later) => inRounds(ROUNDS, await senders(later)));
		const [native, bare, browser, run, flooded] = Object.values(rounds);
		const faults = (each: number[][]) => [
			ROUNDS * IN_A_ROUND - each.flat().length,
			each.flat().filter((late) => late >= FRAME).length
		];
		const within = (what: string, ours: number[][], theirs: number[][], times: number) => {
			const { overall, text } = compare(ours, theirs, 0.99, 'ratio');
			return { target: `${what} (${text})`, met: overall <= times };
		};
		const median = compare(browser, native, 0.5, 'difference');
		const added = compare(flooded, run, 0.99, 'difference');
		const p99s = run.map((samples) => percentile(samples, 0.99));
		return {
			tables: [
				{
					columns: ['Sender', 'Median', 'p99', 'Maximum', 'Lost', 'A frame late'],
					rows: Object.entries(rounds).map(([name, each]) => [
						name,
						...[0.5, 0.99, 1].map((share) => ms(percentile(each.flat(), share))),
						...faults(each)
					])
				}
			],
			targets: [
				within(
					"under `cuewright run`, p99 within 1.5 times the native sleeper's",
					run,
					native,
					1.5
				),
				within("in Chromium, p99 within twice the native sleeper's", browser, native, 2),
				within("in Chromium, p99 within twice the bare worker loop's", browser, bare, 2),
				{
					target: `in Chromium, median within 1 ms of the native sleeper's (${median.text})`,
					met: median.overall <= 1
				},
				{
					target: `1,000 inputs a second add no more to p99 than it varies between rounds without them (${added.text})`,
					met: added.overall <= Math.max(...p99s) - Math.min(...p99s)
				},
				{
					target: 'no cue of ours lost or a frame late',
					met: [browser, run, flooded].flatMap(faults).every((count) => count === 0)
				}
			]
		};
	}
};
