import { nextFiring } from '$lib/schedule/firings';
import type { Venue, Rule } from '$lib/schedule/rule';
import { formatIsoDateTime } from '$lib/time/datetime';
import type { CalendarReport } from './effects';
import type { Engine } from './engine';
import type { SequenceAction } from './program';

export interface CalendarEntry {
	/** Given back in each `CalendarReport`. */
	id: string;
	sequence: string;
	rule: Rule;
	place: Venue;
	/** Says whether to leave out the firing due at this instant. */
	skips?(due: number): boolean;
}

interface Timer extends CalendarEntry {
	action: SequenceAction;
	cause: string;
	/** Absent until it is worked out; infinite once the rule has no more. */
	next?: number;
}

const MINUTE = 60_000;
/** A firing waits for its frame, so even with no grace it may be this late. */
const LEAST_GRACE = 1000;
/** A clock that goes back by more was wrong, and what fired by it does not count. */
const LONGEST_REPEAT = 3 * 60 * MINUTE;
const MOST_COUNTED = 1000;

/** Fires the script's date and time triggers, and the active schedule's entries. */
export class Calendar {
	/** Every firing up to this instant has been dealt with. Stored, it keeps a restart from firing twice. */
	watermark: number | undefined;
	#triggers: Timer[] = [];
	#schedule: Timer[] = [];
	#soonest = -Infinity;
	#lastTick: number | undefined;
	#lastFiring: number;
	readonly #engine: Engine;

	constructor(engine: Engine, watermark: number | undefined) {
		this.#engine = engine;
		this.watermark = watermark;
		this.#lastFiring = watermark ?? -Infinity;
	}

	loadTriggers(): void {
		const { sequences, place } = this.#engine.program;
		this.#triggers = sequences.flatMap(({ source, triggers }) =>
			triggers.flatMap(({ cause, action, description }) =>
				cause.kind === 'calendar'
					? { id: '', sequence: source.name, rule: cause.rule, place, action, cause: description }
					: []
			)
		);
		this.#changed();
	}

	/** Given before the first scan, entries catch up within their grace; given later, they count from now. */
	setSchedule(entries: readonly CalendarEntry[]): void {
		this.#schedule = entries.map((entry) => ({ ...entry, action: 'start', cause: 'schedule' }));
		this.#changed();
	}

	/** Before the first scan: another controller has dealt with every firing up to this instant. */
	continueFrom(instant: number): void {
		this.watermark = this.#lastFiring = instant;
	}

	tick(wall: number): void {
		const wentBack = this.#lastTick !== undefined && wall < this.#lastTick - LEAST_GRACE;
		if (wall >= this.#soonest || wentBack) this.#fireDue(wall, wentBack);
		this.#lastTick = wentBack ? wall : Math.max(wall, this.#lastTick ?? wall);
	}

	#fireDue(wall: number, wentBack: boolean): void {
		const timers = [...this.#triggers, ...this.#schedule];
		const due = timers.flatMap((timer) => {
			if (timer.next === undefined || wentBack)
				timer.next = this.#following(timer, this.#countsFrom(timer, wall, wentBack));
			return timer.next <= wall ? { timer, at: timer.next } : [];
		});
		// After a sleep, Open must still come before Close.
		for (const { timer, at } of due.sort((a, b) => a.at - b.at)) this.#fire(timer, at, wall);
		this.#soonest = timers.reduce(
			(soonest, { next = Infinity }) => Math.min(soonest, next),
			Infinity
		);
		if (timers.length > 0) this.watermark ??= wall;
	}

	#changed(): void {
		this.#soonest = -Infinity;
		if (this.#triggers.length + this.#schedule.length > 0)
			this.watermark = this.#lastTick ?? this.watermark;
	}

	#countsFrom(timer: Timer, wall: number, wentBack: boolean): number {
		const trusted = this.#lastFiring <= wall + LONGEST_REPEAT ? this.#lastFiring : -Infinity;
		if (wentBack) return Math.max(wall, trusted + 1);
		if (this.#lastTick !== undefined) return Math.max(this.#lastTick, trusted) + 1;
		return trusted > -Infinity ? trusted + 1 : wall - graceOf(timer);
	}

	#following(timer: Timer, from: number): number {
		let next = nextFiring(timer.rule, timer.place, Math.floor(from));
		while (next !== undefined && timer.skips?.(next))
			next = nextFiring(timer.rule, timer.place, next + 1);
		return next ?? Infinity;
	}

	/** However many firings have passed, the entry fires once, and only for one within its grace. */
	#fire(timer: Timer, first: number, wall: number): void {
		const oldest = wall - graceOf(timer);
		let due = first;
		if (first < oldest) {
			let count = 0;
			for (; due < oldest && count < MOST_COUNTED; count++) due = this.#following(timer, due + 1);
			this.#report(timer, first, 'missed', count);
			if (due < oldest) due = this.#following(timer, oldest);
		}
		if (due <= wall) this.#report(timer, due, this.#act(timer), 1);
		timer.next = this.#following(timer, wall + 1);
		this.watermark = this.#lastFiring = wall;
	}

	#act({ sequence, action, cause }: Timer): CalendarReport['outcome'] {
		const { sequences } = this.#engine;
		const run = sequences.find(sequence);
		if (!run || run.sequence.source.disabled) return 'unknownSequence';
		const ignored = action === 'start' && run.state === 'running' && !run.sequence.source.restart;
		this.#engine.because(cause);
		sequences.control(run.sequence.index, action);
		return ignored ? 'alreadyRunning' : 'fired';
	}

	#report(timer: Timer, due: number, outcome: CalendarReport['outcome'], count: number): void {
		const engine = this.#engine;
		engine.effects.calendar.push({ id: timer.id, sequence: timer.sequence, due, outcome, count });
		engine.because(timer.cause);
		if (outcome === 'unknownSequence') {
			engine.note(
				'error',
				'system',
				timer.sequence,
				`The schedule names "${timer.sequence}", which is missing or disabled.`
			);
		} else if (outcome === 'missed') {
			const times = count > 1 ? `${count} times from` : 'at';
			const when = formatIsoDateTime(due, timer.place.zone);
			engine.note(
				'warning',
				'system',
				timer.sequence,
				`"${timer.sequence}" was missed ${times} ${when}: it was past its grace.`
			);
		}
	}
}

function graceOf({ rule }: Timer): number {
	return Math.max(rule.grace * MINUTE, LEAST_GRACE);
}
