import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { findChromium, launchOptions } from '../../tests/support/chromium.js';
import { startHost } from '../../tests/support/cli.js';
import { openBench } from '../../tests/support/serial-bench.js';
import { launchOnBench } from '../../tests/support/serial-browser.js';
import { runLive } from '../cues/browser';
import { recordCues, TIMING_COLUMNS, timingCells, timingOf } from '../cues/timing';
import { openDevTools } from '../hidden/devtools';
import { sized, type Result, type Section } from '../section';

const MINUTES = Number(process.env.BENCH_MINUTES ?? sized(30, 1));
const PERIOD = 100;
const COUNT = (MINUTES * 60_000) / PERIOD;
const SAMPLES = 6;

const SCRIPT = `<script name="Hidden">
<variables><variable name="count"/><variable name="cue" type="string"/></variables>
<devices><device name="Wire" port="serial1" baud="115200"/></devices>
<sequences>
<sequence name="Begin"><trigger device="Wire" text='"go"'/><event time="00:01.00" do="Start" data1="Cues"/></sequence>
<sequence name="Cues" loop="true">
<event time="00:00.03" do="Format" data1="cue" data2='"C%d\\n"' data3="count"/>
<event do="Message Out" data1="Wire" data2="cue"/><event do="Add" data1="count" data2="1"/>
</sequence></sequences></script>`;

/** Leaves the show live in the profile, so that a plain Chromium starts it by itself. */
async function prepareProfile(host, bench): Promise<void> {
	const context = await launchOnBench(bench, host.url);
	await runLive(
		{ host, context, page: context.pages()[0], ports: bench.ports },
		{ 'hidden.ami': SCRIPT }
	);
	await context.close();
}

async function launchPlain(url: string, bench) {
	const flags = [
		'--headless',
		'--no-first-run',
		'--disable-background-networking',
		'--disable-component-update',
		'--remote-debugging-port=0'
	];
	const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
	const child = spawn(
		findChromium(),
		[...flags, ...asRoot, ...launchOptions.args, `--user-data-dir=${bench.profile}`, url],
		{ env: bench.env }
	);
	const address = await new Promise<string>((resolve) =>
		child.stderr.on('data', (text) => /ws:\S+/.test(text) && resolve(/ws:\S+/.exec(text)[0]))
	);
	return { child, devTools: await openDevTools(address) };
}

async function measure(host, bench, devTools): Promise<Result> {
	await sleep(15_000);

	const { send, visitPage, workerOf, heapOf } = devTools;
	const evaluate = async (expression: string) =>
		(await visitPage(host.url, (page) => send('Runtime.evaluate', { expression }, page))).result
			.value;
	const heaps = () =>
		visitPage(host.url, async (page) => [
			await heapOf(await workerOf(page, 'engine')),
			await heapOf(page)
		]);
	await send('Target.createTarget', { url: 'about:blank' });
	await evaluate('self.ticks = 0; setInterval(() => ticks++, 100)');

	const arrivals = recordCues(bench.ports[0], COUNT, PERIOD);
	bench.ports[0].write('go\r');
	await sleep((COUNT * PERIOD) / SAMPLES);
	const before = await heaps();
	const timing = timingOf(await arrivals, COUNT, PERIOD);
	const after = await heaps();
	const [visibility, ticks] = [await evaluate('document.visibilityState'), await evaluate('ticks')];

	const heap = (index: number) => `${before[index].toFixed(1)} MB to ${after[index].toFixed(1)} MB`;
	return {
		tables: [
			{ columns: ['Cues', ...TIMING_COLUMNS], rows: [[COUNT, ...timingCells(timing)]] },
			{
				columns: ['The page was', "Its timer's ticks", "The worker's heap", "The page's heap"],
				rows: [[visibility, `${ticks} of ${COUNT}`, heap(0), heap(1)]]
			}
		],
		targets: [
			{
				target: 'hidden and throttled, with no cue lost or a frame late',
				met: visibility === 'hidden' && ticks < COUNT / 5 && timing.lost + timing.frameLate === 0
			},
			{
				target: 'each heap grows by under 2 MB',
				met: after.every((size, index) => size - before[index] < 2)
			}
		]
	};
}

export const section: Section = {
	title: 'A hidden tab',
	order: 95,
	method:
		`Chromium, started with its own background throttling left on, sends a cue every ${PERIOD} ms over Web Serial for ${MINUTES} minutes ` +
		"with another tab in front. A 100 ms timer on the hidden page shows the throttling. Memory is the JavaScript heap after a collection, from the end of the run's first sixth (when the log has filled) to its end.",
	async run() {
		const host = await startHost(['serve', '--port', '0']);
		const bench = await openBench(host.url, ['Wire1']);
		await prepareProfile(host, bench);
		const { child, devTools } = await launchPlain(host.url, bench);
		try {
			return await measure(host, bench, devTools);
		} finally {
			child.kill();
			await once(child, 'exit');
			await bench.close();
			await host.stop();
		}
	}
};
