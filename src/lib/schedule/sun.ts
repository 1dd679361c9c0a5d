import { getPosition, getTimes } from 'suncalc';
import { dayOf, HOUR, SECOND, type CalendarDate } from './days';
import type { Venue } from './rule';
import { wallTime } from './wall-time';

/** The sun rises with its centre 0.833° below the horizon; suncalc adds 0.484° of refraction. */
const HORIZON = -0.833 + 0.4841;

const MOST_CACHED = 4096;

interface SunTimes {
	sunrise?: number;
	sunset?: number;
}

const cache = new Map<string, SunTimes>();

/** False where the place is not known. */
export function sunIsUp(instant: number, { latitude, longitude }: Venue): boolean {
	if (latitude === undefined || longitude === undefined) return false;
	return getPosition(new Date(instant), latitude, longitude).altitude > HORIZON;
}

/**
 * The sunrise before a local date's noon and the sunset after it, to the second. Far from the
 * equator either may fall beyond midnight, or not happen.
 */
export function sunTimes(date: CalendarDate, place: Venue): SunTimes {
	const key = `${dayOf(date)} ${place.zone} ${place.latitude} ${place.longitude}`;
	if (cache.size >= MOST_CACHED) cache.clear();
	const times = cache.get(key) ?? findSunTimes(date, place);
	cache.set(key, times);
	return times;
}

function findSunTimes(date: CalendarDate, place: Venue): SunTimes {
	const { latitude, longitude } = place;
	if (latitude === undefined || longitude === undefined) return {};
	const midday = wallTime(place.zone).instantOf(dayOf(date), 12 * HOUR);
	const noon = getTimes(new Date(midday), latitude, longitude).solarNoon.getTime();
	const isUp = (instant: number) => sunIsUp(instant, place);
	if (!isUp(noon)) return {};

	// suncalc's own times come in pairs, but the midnight sun begins with a rise and no set.
	const crossing = (midnight: number) => {
		if (isUp(midnight)) return undefined;
		let [up, down] = [noon, midnight];
		while (Math.abs(up - down) > SECOND / 2) {
			const middle = (up + down) / 2;
			if (isUp(middle)) up = middle;
			else down = middle;
		}
		return Math.round(up / SECOND) * SECOND;
	};
	return { sunrise: crossing(noon - 12 * HOUR), sunset: crossing(noon + 12 * HOUR) };
}
