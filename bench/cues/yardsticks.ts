import { execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../../tests/support/cli.js';
import { FarEnd } from '../../tests/support/serial-bench.js';
import { blockPage, withBrowser, type BrowserRig } from './browser';
import { CUES, FRAME, recordCues, timingOf, type Timing } from './timing';

/** Pseudo-terminals for a sender outside the browser. */
async function withWires<Result>(
	count: number,
	use: (wires: FarEnd[]) => Promise<Result>
): Promise<Result> {
	const wires = Array.from({ length: count }, () => new FarEnd(join(folderWith(), 'tty')));
	await Promise.all(wires.map((wire) => wire.plug()));
	try {
		return await use(wires);
	} finally {
		await Promise.all(wires.map((wire) => wire.unplug()));
	}
}

export function withWire<Result>(use: (wire: FarEnd) => Promise<Result>): Promise<Result> {
	return withWires(1, ([wire]) => use(wire));
}

/** Ports besides the cues' own. Each is sent a request just before every cue. */
export interface OtherPorts {
	count: number;
	answer(port: FarEnd): unknown;
}

function once<Result>(measure: () => Promise<Result>): () => Promise<Result> {
	let result: Promise<Result> | undefined;
	return () => (result ??= measure());
}

export function buildSleeper(): string {
	const program = join(folderWith(), 'sleeper');
	execFileSync('cc', ['-O2', '-o', program, 'bench/cues/sleeper.c']);
	return program;
}

/** A C program that sleeps to each deadline. */
export function timeNativeSleeper(others?: OtherPorts): Promise<Timing> {
	return withWires(1 + (others?.count ?? 0), async (wires) => {
		const program = buildSleeper();
		for (const wire of wires.slice(1)) others?.answer(wire);
		const arrivals = recordCues(wires[0]);
		spawn(program, [String(CUES), ...wires.map(({ path }) => path)], { stdio: 'inherit' });
		return timingOf(await arrivals);
	});
}

/** Runs code in a worker on an empty page, with `port` and its `writer` open, and the `others` listed. */
export async function runBareWorker({ context, page }: BrowserRig, code: string): Promise<void> {
	const worker = `
const number = (port) => port.getInfo().usbProductId;
const [port, ...others] = (await navigator.serial.getPorts()).sort((a, b) => number(a) - number(b));
await port.open({ baudRate: 115200 });
const writer = port.writable.getWriter();
${code}`;
	const html = '<script>self.kept = new Worker("bare.js", { type: "module" })</script>';
	await context.route('**/bare.js', (route) =>
		route.fulfill({ contentType: 'text/javascript', body: worker })
	);
	await context.route('**/bare.html', (route) =>
		route.fulfill({ contentType: 'text/html', body: html })
	);
	await page.goto('/bare.html', { waitUntil: 'commit' });
	await page.waitForTimeout(2000);
}

const BARE_LOOP = `
const writers = [];
for (const other of others) {
	await other.open({ baudRate: 115200 });
	other.readable.pipeTo(new WritableStream());
	writers.push(other.writable.getWriter());
}
const encoder = new TextEncoder();
const origin = performance.now() + 4000;
for (let cue = 0; cue < ${CUES}; cue++) {
	const due = origin + cue * ${FRAME};
	await new Promise((wake) => setTimeout(wake, due - 4 - performance.now()));
	while (performance.now() < due);
	for (const other of writers) other.write(encoder.encode('N' + (cue + 1) + '\\r'));
	writer.write(encoder.encode('C' + cue + '\\n'));
}`;

/** A worker that does nothing but wait and write, under a blocked page. */
export function timeBareWorker(others?: OtherPorts): Promise<Timing> {
	return withBrowser(1 + (others?.count ?? 0), async (rig) => {
		for (const port of rig.ports.slice(1)) others?.answer(port);
		const arrivals = recordCues(rig.ports[0]);
		await runBareWorker(rig, BARE_LOOP);
		await blockPage(rig.page);
		return timingOf(await arrivals);
	});
}

// Each is measured once in a run, for every section to share.
export const nativeSleeper = once(timeNativeSleeper);
const bareWorker = once(timeBareWorker);

/** The cue-timing targets, judged against this run's own yardsticks. */
export async function timingTargets(
	timing: Timing,
	given?: { native: Timing; bare: Timing }
): Promise<{ target: string; met: boolean }[]> {
	const { native, bare } = given ?? { native: await nativeSleeper(), bare: await bareWorker() };
	return [
		{
			target: "median within 1 ms of the native sleeper's",
			met: timing.median <= native.median + 1
		},
		{ target: "p99 within twice the bare worker loop's", met: timing.p99 <= 2 * bare.p99 },
		{
			target: 'under 1 ms of drift, and no cue lost or a frame late',
			met: Math.abs(timing.drift) < 1 && timing.lost + timing.frameLate === 0
		}
	];
}
