const HOUR = 3_600_000;
/** A clock that goes back by more was wrong, and what fired by it does not count. */
const LONGEST_REPEAT = 3 * HOUR;
const FEWEST_KEPT = 100;
const MOST_KEPT = 2000;
/** A machine with no clock battery starts in 1970, 2000 or the year of its firmware. */
const EARLIEST_SET_CLOCK = Date.UTC(2025, 0, 1);

export function isUnsetClock(wall: number): boolean {
	return wall < EARLIEST_SET_CLOCK;
}

/** What has fired lately, as it is stored. It holds only beside the same watermark. */
export interface CalendarRecord {
	watermark: number;
	/** Everything up to this instant may have fired. */
	floor?: number;
	/** The last time that the clock leapt ahead, or the controller was off. */
	gap?: { from: number; to: number };
	fired: { key: string; due: number; at: number }[];
}

/** Tells what has fired from what was only passed over, so that a clock can be put back safely. */
export class CalendarMemory {
	/** Every firing up to this instant has been dealt with. */
	watermark: number | undefined;
	/** Goes up with each change that is worth storing. */
	version = 0;
	gap: CalendarRecord['gap'];
	#floor: number | undefined;
	#fired: CalendarRecord['fired'] = [];

	/** With no record, nobody knows what fired before the watermark. */
	constructor(watermark: number | undefined) {
		this.watermark = this.#floor = watermark;
	}

	record(): CalendarRecord | undefined {
		const { watermark, gap } = this;
		if (watermark === undefined) return undefined;
		return { watermark, floor: this.#floor, gap, fired: this.#fired };
	}

	/** Before the first scan. */
	recall(record: CalendarRecord | undefined): void {
		if (!record || record.watermark !== this.watermark) return;
		[this.#floor, this.gap, this.#fired] = [record.floor, record.gap, record.fired];
	}

	/** An unset clock leaves the last true time in place, for when it is set again. */
	reached(wall: number): void {
		if (!isUnsetClock(wall) || isUnsetClock(this.watermark ?? 0)) this.watermark = wall;
		this.version++;
	}

	fired(key: string, due: number, at: number): void {
		const old = this.#fired.length - FEWEST_KEPT;
		const kept = this.#fired.filter((each, index) => index >= old || each.at > at - LONGEST_REPEAT);
		this.#fired = [...kept.slice(-MOST_KEPT), { key, due, at }];
	}

	hasFired(key: string, due: number): boolean {
		return this.#fired.some((each) => each.due === due && each.key === key);
	}

	/** The earliest instant that may still fire. */
	earliest(wall: number): number {
		const floor = this.#floor ?? -Infinity;
		return floor <= wall + LONGEST_REPEAT ? floor + 1 : -Infinity;
	}

	wentBack(wall: number): void {
		if (isUnsetClock(wall) && !isUnsetClock(this.watermark ?? 0)) return;
		const horizon = wall + LONGEST_REPEAT;
		if ((this.#floor ?? wall) > horizon) this.#floor = undefined;
		if (!this.#fired.some(({ at }) => at > horizon)) return;
		const trusted = Math.min(horizon, this.gap?.from ?? wall);
		this.#fired = this.#fired.filter(({ due, at }) => due <= wall || at <= trusted);
	}
}
