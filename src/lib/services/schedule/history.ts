import * as v from 'valibot';
import { isUnsetClock } from '$lib/engine/calendar-memory';
import type { Core } from '$lib/runtime/core';
import { slots } from '$lib/schedule/agenda';
import type { CompiledSchedule } from '$lib/schedule/compile';
import { DAY, SECOND } from '$lib/schedule/days';
import { wallTime } from '$lib/schedule/wall-time';
import type { HistoryItem, ScheduleChange } from './api';

const MOST_ITEMS = 2000;
const MOST_CHANGES = 500;
const ITEMS = v.array(
	v.object({
		due: v.number(),
		sequence: v.string(),
		entry: v.string(),
		outcome: v.picklist(['ran', 'missed', 'skipped', 'failed']),
		reason: v.string(),
		run: v.optional(v.picklist(['running', 'left', 'stopped', 'interrupted'])),
		period: v.optional(v.boolean())
	})
);
const CHANGES = v.array(
	v.object({ time: v.number(), by: v.string(), path: v.string(), text: v.string() })
);

const keyOf = ({ due, entry, sequence }: HistoryItem) => `${due} ${entry} ${sequence}`;
const didNotStart = ({ outcome }: HistoryItem) => outcome === 'missed' || outcome === 'skipped';

/** What ran, what did not, and why; and who changed what. It outlives a restart. */
export class History {
	/** A new list for each change. */
	items: HistoryItem[] = [];
	changes: ScheduleChange[] = [];
	#checkedTo: number | undefined;
	readonly #storedItems;
	readonly #storedChanges;

	constructor(private readonly core: Core) {
		this.#storedItems = core.documents.open('schedule-history', ITEMS, {
			paired: (items) => (this.items = [...items].sort((a, b) => a.due - b.due).slice(-MOST_ITEMS))
		});
		this.#storedChanges = core.documents.open('schedule-changes', CHANGES, {
			paired: (changes) =>
				(this.changes = [...changes].sort((a, b) => a.time - b.time).slice(-MOST_CHANGES))
		});
	}

	async load(): Promise<void> {
		this.items = (await this.#storedItems.read()) ?? [];
		this.changes = (await this.#storedChanges.read()) ?? [];
	}

	/** A firing that a wrong clock passed over may come round again, and then takes its own line's place. */
	add(items: HistoryItem[]): void {
		if (items.length === 0) return;
		const keys = new Set(items.map(keyOf));
		const earliest = items.reduce((first, { due }) => Math.min(first, due), Infinity);
		const stale = (item: HistoryItem) =>
			item.due >= earliest && didNotStart(item) && keys.has(keyOf(item));
		this.#store([...this.items.filter((item) => !stale(item)), ...items]);
	}

	/** Changes the latest line for that firing. */
	amend(item: HistoryItem, change: Partial<HistoryItem>): void {
		const index = this.items.findLastIndex((each) => keyOf(each) === keyOf(item));
		if (index < 0) return;
		this.#store(this.items.map((each, at) => (at === index ? { ...each, ...change } : each)));
	}

	/** At a boot: nobody saw the end of what was running. */
	markInterrupted(): void {
		if (!this.items.some(({ run }) => run === 'running')) return;
		this.#store(
			this.items.map((item) => (item.run === 'running' ? { ...item, run: 'interrupted' } : item))
		);
	}

	/** What is still to come was not missed, whatever a wrong clock said. */
	forgetAfter(now: number): void {
		const kept = this.items.filter((item) => item.due <= now || !didNotStart(item));
		if (kept.length < this.items.length && !isUnsetClock(now)) this.#store(kept);
	}

	noteChange(by: string, path: string, texts: readonly string[]): void {
		const time = this.core.now();
		const added = texts.map((text) => ({ time, by, path, text }));
		this.changes = [...this.changes, ...added].slice(-MOST_CHANGES);
		this.#storedChanges.write(this.changes);
	}

	/** The calendar never hears of what skips and closed days leave out, so those are noted here. */
	noteLeftOut(schedule: CompiledSchedule | undefined, now: number): void {
		const checkedTo = this.#checkedTo;
		if (checkedTo !== undefined && Math.abs(now - checkedTo) < 5 * SECOND) return;
		this.#checkedTo = now;
		if (!schedule || checkedTo === undefined || checkedTo > now || isUnsetClock(checkedTo)) return;
		const clock = wallTime(schedule.place.zone);
		const closureAt = (instant: number) =>
			[0, 1].map((ago) => schedule.days.of(clock.dayAt(instant) - ago).closure).find(Boolean);
		const from = Math.max(checkedTo, now - DAY);
		const closed = closureAt(now) ?? closureAt(from);
		const entries = schedule.entries.filter(({ entry }) => closed || entry.skip !== '');
		const leftOut = [...slots({ ...schedule, entries, states: [] }, from, now)];
		this.add(
			leftOut.flatMap(({ instant, entry, plan }) => {
				if (plan === 'due') return [];
				const note = closureAt(instant)?.days.note;
				const closure = note ? `The venue was closed: ${note}.` : 'The venue was closed.';
				const reason = plan === 'closed' ? closure : 'Someone chose to skip this one.';
				const { id, sequence } = entry;
				return { due: instant, sequence, entry: id, outcome: 'skipped' as const, reason };
			})
		);
	}

	#store(items: HistoryItem[]): void {
		this.items = items.slice(-MOST_ITEMS);
		this.#storedItems.write(this.items);
	}
}
