import { Temporal } from 'temporal-polyfill';
import type { Core } from '../core';
import { InputError, quote } from '$lib/text/problem';
import { wallClock, type Zone } from '$lib/time/zone';

const YEARS = { first: 1971, last: 2199 };

/** The zone in force. A new setting holds here at once, before the engine has taken it. */
export function zoneOf(core: Core): Zone {
	return core.scripts.compilation.program.place.zone;
}

/** `2027-03-14T01:59:00`, in the controller's zone. */
export function localTime(core: Core, instant = core.now()): string {
	return wallClock(instant, zoneOf(core)).toISOString().slice(0, 19);
}

/** Moves the controller's own clock. The machine's is never touched. */
export function setLocalTime(core: Core, local: string, milliseconds = 0): void {
	const instant = instantOf(local, zoneOf(core)) + milliseconds;
	core.settings.change({ clockOffset: Math.ceil(instant - core.platform.clock.wall()) });
}

function instantOf(local: string, zone: Zone): number {
	const year = Number(local.slice(0, 4));
	// Temporal reads a 60th second as the 59th.
	const wellFormed = /^\d{4}-\d\d-\d\dT\d\d:\d\d:[0-5]\d$/.test(local);
	try {
		if (wellFormed && year >= YEARS.first && year <= YEARS.last) {
			return Temporal.PlainDateTime.from(local).toZonedDateTime(zone).epochMilliseconds;
		}
	} catch {
		// Such as the 30th of February.
	}
	throw new InputError(
		`${quote(local.replace('T', ' '))} is not a date and time from ${YEARS.first} to ${YEARS.last}.`
	);
}
