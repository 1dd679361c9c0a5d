import { sunIsUp, sunTimes } from '$lib/schedule/sun';
import { fieldsToFrames, framesToFields, labelFault } from '$lib/time/label';
import { fractionOfSecond } from '$lib/time/time-of-day';
import { zoneOffset } from '$lib/time/zone';
import { CONTROLLER_SLOTS as SLOTS } from './controller-variables';
import type { Engine } from './engine';

const DAY = 86_400;
/** Zones change their offset only on a quarter of an hour. */
const OFFSET_HOLDS = 900;
/** A longer step is a sleep or a reset of the clock, and the times inside it are not "crossed". */
const LONGEST_CROSSING = 300;
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

/** Keeps the controller's date and time variables. All its counts are in seconds. */
export class ControllerClock {
	#second = NaN;
	#local = NaN;
	/** The last step crossed the instants, and the local times, after these. */
	#from = { second: NaN, local: NaN };
	#zone = { quarter: NaN, offset: 0 };
	#day = NaN;
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	tick(wall: number): void {
		const second = Math.floor(wall / 1000);
		if (second !== this.#second) this.#step(second);
	}

	/** After an edit, since the zone, place or rate may be new. */
	refresh(wall: number): void {
		this.#zone.quarter = this.#day = this.#second = NaN;
		this.tick(wall);
	}

	/** Whether `DateTime`, `Time` or `Hours` is at this value, or has just passed it for the first time. */
	reached(slot: number, value: number): boolean {
		if (slot === SLOTS.DateTime) return value > this.#from.second && value <= this.#second;
		if (slot === SLOTS.Hours) {
			return (
				this.#engine.store.get(slot) === value ||
				(value >= 0 && value < 24 && this.#crossed(value * 3600))
			);
		}
		const { rate } = this.#engine.program.time;
		const { hours, minutes, seconds } = framesToFields(value, rate);
		return this.#crossed(hours * 3600 + minutes * 60 + seconds + fractionOfSecond(value, rate));
	}

	#crossed(timeOfDay: number): boolean {
		return (
			Math.floor((this.#local - timeOfDay) / DAY) > Math.floor((this.#from.local - timeOfDay) / DAY)
		);
	}

	#step(second: number): void {
		const { store, program } = this.#engine;
		const quarter = Math.floor(second / OFFSET_HOLDS);
		if (quarter !== this.#zone.quarter) {
			this.#zone = { quarter, offset: zoneOffset(second * 1000, program.time.zone) / 1000 };
		}
		const local = second + this.#zone.offset;
		const continuous = second > this.#second && second - this.#second <= LONGEST_CROSSING;
		// When clocks go back, the hour that repeats has been crossed already.
		this.#from = continuous
			? { second: this.#second, local: Math.max(this.#from.local, this.#local) }
			: { second: second - 1, local: local - 1 };
		this.#second = second;
		this.#local = local;

		const day = Math.floor(local / DAY);
		if (day !== this.#day) this.#beginDay(day);
		const ofDay = local - day * DAY;
		const label = {
			hours: Math.floor(ofDay / 3600),
			minutes: Math.floor(ofDay / 60) % 60,
			seconds: ofDay % 60,
			frames: 0
		};
		if (labelFault(label, program.time.rate)) label.frames = 2;
		store.set(SLOTS.DateTime, second);
		store.set(SLOTS.Time, fieldsToFrames(label, program.time.rate));
		store.set(SLOTS.Hours, label.hours);
		store.set(SLOTS.Minutes, label.minutes);
		store.set(SLOTS.Seconds, label.seconds);
		store.set(SLOTS.Daylight, this.#isDaylight(second));
	}

	/** Far from the equator, the sun may set after midnight, or neither rise nor set. */
	#isDaylight(second: number): boolean {
		const { store, program } = this.#engine;
		const [sunrise, sunset] = [Number(store.get(SLOTS.Sunrise)), Number(store.get(SLOTS.Sunset))];
		// Those two are rounded, and Daylight changes at the very second that they give.
		if (Math.abs(second - sunrise) < 2) return second >= sunrise;
		if (Math.abs(second - sunset) < 2) return second < sunset;
		return sunIsUp(second * 1000, program.place);
	}

	#beginDay(days: number): void {
		const { store, program } = this.#engine;
		const midnight = new Date(days * DAY * 1000);
		const date = {
			year: midnight.getUTCFullYear(),
			month: midnight.getUTCMonth() + 1,
			day: midnight.getUTCDate()
		};
		const weekday = (midnight.getUTCDay() + 6) % 7;
		const { sunrise = 0, sunset = 0 } = sunTimes(date, program.place);
		this.#day = days;
		store.set(SLOTS.Year, date.year);
		store.set(SLOTS.Month, date.month);
		store.set(SLOTS.Day, date.day);
		store.set(SLOTS.Weekday, weekday + 1);
		store.set(SLOTS.WeekdayName, WEEKDAYS[weekday] ?? '');
		store.set(SLOTS.Sunrise, Math.floor(sunrise / 1000));
		store.set(SLOTS.Sunset, Math.floor(sunset / 1000));
	}
}
