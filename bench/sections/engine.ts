import { createSimulation } from '$lib/runtime/simulation';
import { readScript } from '$lib/script/read';
import { framesPerDay } from '$lib/time/label';
import { RATES } from '$lib/time/rate';
import { busySequences } from '../cues/script';
import { FRAME } from '../cues/timing';
import type { Section } from '../section';
import { ms, percentile } from '../statistics';

const SEQUENCES = 1000;
const WATCHERS = 10_000;
const FRAMES = 3000;
const START = Date.UTC(2027, 0, 1);

const BUSY = busySequences(SEQUENCES);
const EXPRESSIONS = BUSY.replace(
	/do="Add" data1="(\w+)" data2="1"/g,
	'do="Set Variable =" data1="$1" data2="=($1 * 7 + max($1 / 3, 2) + 1) mod 1000"'
);
/** Half are triggers, and half wait. Each has a variable of its own. */
const WATCHING = Array.from({ length: WATCHERS }, (_, n) => {
	const condition = `level${n} > 5 and not input1`;
	const body =
		n % 2 ? `<trigger when="${condition}"/>` : `<event do="Wait Until" data1="${condition}"/>`;
	return `<variables><variable name="level${n}"/></variables>
<sequences><sequence name="Watch${n}" autostart="${n % 2 === 0}">${body}</sequence></sequences>`;
}).join('\n');

function simulate(sections: string) {
	const { script } = readScript(`<script zone="America/New_York">${sections}</script>`);
	return createSimulation({ script, start: START });
}

/** The scripts take turns, a hundred frames each, so that noise falls on all alike. */
async function timeScans(scripts: string[]): Promise<number[][]> {
	const simulations = await Promise.all(scripts.map(simulate));
	const scans = scripts.map((): number[] => []);
	for (let round = 0; round < FRAMES / 100; round++) {
		simulations.forEach((simulation, index) => {
			for (let frame = 0; frame < 100; frame++) {
				const before = performance.now();
				simulation.step();
				scans[index].push(performance.now() - before);
			}
		});
	}
	return scans;
}

const ofFrame = (time: number) => `${ms(time)} (${((100 * time) / FRAME).toFixed(1)}% of a frame)`;

export const section: Section = {
	title: 'Engine',
	order: 30,
	method:
		`In Node, in simulated time. The scan is timed over ${FRAMES} frames in which each of ${SEQUENCES} sequences runs a row: ` +
		`an Add, or an expression of six operations. The ${WATCHERS} \`when\` triggers and waits run beside the first. ` +
		'The idle day is 2,592,000 frames of the first script with no sequence started.',
	async run() {
		const [busy, expressions, watching] = await timeScans([BUSY, EXPRESSIONS, BUSY + WATCHING]);
		const idle = await simulate(BUSY.replaceAll('autostart="true"', ''));
		const before = performance.now();
		while (idle.frames < framesPerDay(RATES['30'])) idle.step();
		const day = performance.now() - before;

		const row = (name: string, scans: number[]) => [
			name,
			...[0.5, 0.99].map((share) => ofFrame(percentile(scans, share)))
		];
		const added = percentile(watching, 0.5) - percentile(busy, 0.5);
		return {
			tables: [
				{
					columns: ['Scan', 'Median', 'p99'],
					rows: [
						row('An Add in each sequence', busy),
						row('An expression in each sequence', expressions),
						row('The Adds, beside the triggers and waits', watching)
					]
				}
			],
			targets: [
				{ target: 'a scan takes under 3% of a frame', met: percentile(busy, 0.99) < 0.03 * FRAME },
				{ target: 'the same with expressions', met: percentile(expressions, 0.99) < 0.03 * FRAME },
				{
					target: `triggers and waits whose variables do not change add under 1% of a frame: ${ofFrame(added)}`,
					met: added < 0.01 * FRAME
				},
				{ target: `an idle day simulates in under 5 s: ${ms(day)}`, met: day < 5000 }
			]
		};
	}
};
