import { CalendarMemory } from '$lib/engine/calendar-memory';
import type { Effects } from '$lib/engine/effects';
import { createSimulation } from '$lib/runtime/simulation';
import { compileSchedule } from '$lib/schedule/compile';
import { wallTime } from '$lib/schedule/wall-time';
import { readScript } from '$lib/script/read';
import { messageOf } from '$lib/text/problem';
import type { DayPreview, PreviewEvent } from './api';
import { explain } from './explain';
import type { PreviewAnswer, PreviewJob } from './preview';
import { calendarEntries } from './card-schedules';

/** For each of starts, problems and the rest, so that a chatty loop cannot hide a problem. */
const MOST_LISTED = 1500;

/** Runs every frame of one date, as fast as it can. It holds its thread until it is done. */
export async function simulateDay(job: PreviewJob): Promise<PreviewAnswer> {
	try {
		return { preview: await simulate(job) };
	} catch (error) {
		return { fault: messageOf(error) };
	}
}

async function simulate({
	script,
	path,
	products,
	media,
	venue,
	schedule,
	day
}: PreviewJob): Promise<DayPreview> {
	const compiled = compileSchedule(schedule);
	const clock = wallTime(compiled.place.zone);
	const [start, end] = [clock.instantOf(day), clock.instantOf(day + 1)];
	const simulation = await createSimulation({
		script: { ...readScript(script).script, ...venue },
		path,
		card: products,
		media,
		start
	});
	const { core } = simulation;
	// What was due before midnight is not made up.
	core.engine.calendar.memory = new CalendarMemory(start - 1);
	core.engine.calendar.setSchedule(calendarEntries(compiled), compiled.states);

	const tally = new Tally();
	for (const { severity, message } of compiled.problems) {
		tally.add('problems', { time: start, level: severity, subject: 'Schedule', text: message });
	}
	while (core.now() < end) {
		const effects = simulation.step();
		tally.take(effects, Math.round(core.engine.wall));
	}
	return tally.preview();
}

class Tally {
	readonly #events: PreviewEvent[] = [];
	readonly #counts = { starts: 0, problems: 0, rest: 0 };
	#messages = 0;
	#omitted = 0;

	add(group: 'starts' | 'problems' | 'rest', event: PreviewEvent): void {
		if (++this.#counts[group] <= MOST_LISTED) this.#events.push(event);
		else this.#omitted++;
	}

	take({ calendar, notes, messages }: Effects, time: number): void {
		this.#messages += messages.length;
		for (const report of calendar) {
			const subject = report.sequence;
			if (report.outcome === 'fired' && report.period && report.after) {
				this.add('rest', { time, level: 'start', subject, text: 'applies as the day begins.' });
			} else if (report.outcome === 'fired') {
				this.add('starts', {
					time,
					level: 'start',
					subject,
					text: report.id ? 'starts on schedule.' : 'is triggered by the clock.'
				});
			} else {
				const text = `does not start. ${explain(report, time)[0]?.reason}`;
				this.add('problems', { time, level: 'warning', subject, text });
			}
		}
		for (const { level, kind, subject, text, cause } of notes) {
			if (cause === 'schedule') continue;
			if (level !== 'info') this.add('problems', { time, level, subject, text });
			else if (kind === 'script') this.add('rest', { time, level, subject, text: `says: ${text}` });
			else if (kind === 'sequence' || kind === 'value') {
				this.add('rest', { time, level, subject, text: `is ${text}.` });
			}
		}
	}

	preview(): DayPreview {
		const { starts, problems } = this.#counts;
		return {
			events: this.#events,
			omitted: this.#omitted,
			starts,
			problems,
			messages: this.#messages
		};
	}
}
