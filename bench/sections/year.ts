import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSimulation } from '$lib/runtime/simulation';
import { readScript } from '$lib/script/read';
import { scheduleService } from '$lib/services/schedule/service';
import { sized, type Section } from '../section';

const CARD = 'static/examples/tutorial';
const DAYS = Number(process.env.BENCH_DAYS ?? sized(365, 30));
const START = Date.parse('2027-01-01T00:00:00-05:00');

const SCHEDULE = `<schedule zone="America/New_York">
<entry sequence="MainShow" date="2027-01-01" time="10:00" end="17:00" repeat="minutes" every="20"/>
</schedule>`;
const SHOWS = 22 * DAYS;

function heap(): number {
	globalThis.gc?.();
	return process.memoryUsage().heapUsed / 2 ** 20;
}

export const section: Section = {
	title: 'A simulated year',
	order: 90,
	method:
		`Every frame of ${DAYS} days of the tutorial starter show, scheduled 22 times a day, with its simulator answering. Each ` +
		'scheduled show must start, and must make as many cues (messages and output changes from its own rows) as the first. Memory is ' +
		'the heap after a collection, from the end of the first tenth, when the logs have filled.',
	async run() {
		const card = new Map(readdirSync(CARD).map((name) => [name, readFileSync(join(CARD, name))]));
		card.set('hours.xml', Buffer.from(SCHEDULE));
		const simulation = await createSimulation({
			script: readScript(card.get('tutorial.ami')).script,
			card,
			start: START
		});
		const { core } = simulation;
		const schedule = scheduleService(core, undefined);
		core.services.push(schedule);
		await schedule.start();
		schedule.loaded(true);

		const main = core.engine.sequences.find('MainShow').sequence.index;
		const cuesByShow: number[] = [];
		let errors = 0;
		let early = 0;
		for (let day = 1; day <= DAYS; day++) {
			while (simulation.frames < day * 30 * 86_400) {
				const { notes } = simulation.step();
				if (notes.length === 0) continue;
				for (const { kind, level, subject, text, source } of notes) {
					if (kind === 'sequence' && subject === 'MainShow' && text === 'running')
						cuesByShow.push(0);
					if ((kind === 'sent' || kind === 'value') && source?.sequence === main)
						cuesByShow[cuesByShow.length - 1]++;
					if (level === 'error') errors++;
				}
			}
			await core.documents.settled();
			if (day === Math.ceil(DAYS / 10)) early = heap();
		}
		const late = heap();

		const short = cuesByShow.filter((cues) => cues !== cuesByShow[0]).length;
		const row = [
			`${cuesByShow.length} of ${SHOWS}`,
			cuesByShow[0],
			short,
			errors,
			`${early.toFixed(1)} MB to ${late.toFixed(1)} MB`
		];
		return {
			tables: [
				{
					columns: ['Shows', 'Cues in each', 'Shows that differ', 'Errors logged', 'Heap'],
					rows: [row]
				}
			],
			targets: [
				{
					target: 'no show or cue missed',
					met: cuesByShow.length === SHOWS && cuesByShow[0] > 0 && short + errors === 0
				},
				{ target: 'the heap grows by under 2 MB', met: late - early < 2 }
			]
		};
	}
};
