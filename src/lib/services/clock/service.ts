import * as v from 'valibot';
import { localTime, setLocalTime, zoneOf } from '$lib/runtime/local-time/local-time';
import { zoneFromRule } from '$lib/runtime/local-time/zone-rule';
import type { Core } from '$lib/runtime/core';
import { whenChanged, type CreateService } from '$lib/runtime/service';
import { NAME } from '$lib/runtime/calls/schemas';
import { formatLabel } from '$lib/time/label';
import type { ClockStatus } from './api';

const role = 'administrator';
const MINUTE = 60_000;

function clockStatus(core: Core): ClockStatus {
	const { timecode, script, time } = core.engine.program;
	return {
		local: localTime(core),
		zone: zoneOf(core),
		timecode: {
			generates: timecode.generates,
			start: formatLabel(timecode.start, time.rate),
			end: formatLabel(timecode.end, time.rate),
			loop: script.timecode.loop
		}
	};
}

/** The controller's own clock. */
export const clockService: CreateService = (core) => {
	let cancel = () => {};

	/** A daylight saving rule at an offset that no named zone has must be moved on by hand. */
	function keepZone(): void {
		const { zone, utcOffset, daylightSaving, daylightRule } = core.settings.values;
		if (utcOffset !== null && daylightSaving && /^[+-]/.test(zone)) {
			const due = zoneFromRule({ utcOffset, daylightSaving, daylightRule }, core.now());
			if (due !== zone) core.settings.change({ zone: due });
		}
		cancel = core.platform.clock.after(MINUTE - (core.now() % MINUTE), keepZone);
	}

	return {
		start: keepZone,
		stop: () => cancel(),
		calls: {
			'clock.set': {
				role,
				input: v.object({ local: NAME }),
				run({ local }) {
					setLocalTime(core, local);
					return core.documents.stored();
				}
			}
		},
		topics: { clock: { role, open: () => whenChanged(() => clockStatus(core)) } }
	};
};
