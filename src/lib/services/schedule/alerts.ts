import { isUnsetClock } from '$lib/engine/calendar-memory';
import type { CalendarReport } from '$lib/engine/effects';
import type { Core } from '$lib/runtime/core';
import { formatTimeOfDay } from '$lib/schedule/days';
import { describeDay } from '$lib/schedule/describe';
import { sequencesOf, timedItems } from '$lib/schedule/model';
import { wallTime } from '$lib/schedule/wall-time';
import { nameKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import type { HistoryItem } from './api';
import type { CardSchedule } from './card-schedules';

/** Tells a person of a missed show, and of any part of the schedule that cannot run. */
export class ScheduleAlerts {
	/** For each alert raised since the boot, the first firing that it stands for. */
	readonly #missedSince = new Map<string, number>();
	#fault = '';

	constructor(private readonly core: Core) {}

	/** `keeps` says that the version before it still runs. */
	checkFile(active: CardSchedule | undefined, keeps: boolean): void {
		const fault = active ? this.#faultOf(active, keeps) : '';
		if (fault && fault !== this.#fault) this.core.log.system('error', fault);
		this.#fault = fault;
		this.core.alerts.set('schedule', fault, 'Schedule');
	}

	checkFiring(report: CalendarReport, lines: readonly HistoryItem[], scheduleZone = 'UTC'): void {
		const [first] = lines;
		if (report.outcome !== 'missed' || !first) return;
		// A simulator that was closed overnight has missed nothing.
		if (this.core.mode === 'simulated' && report.after === 'boot') return;
		const { program, sequences, wall } = this.core.engine;
		const name = sequences.find(report.sequence)?.sequence.source.staffName || report.sequence;
		const clock = wallTime(report.id === '' ? program.place.zone : scheduleZone);
		const day = describeDay(clock.dayAt(first.due), clock.dayAt(wall));
		const when = `${formatTimeOfDay(clock.timeAt(first.due))} on ${day}`;
		const times = report.count > 1 ? `from ${when} onwards` : `at ${when}`;
		const key = `missed:${nameKey(report.sequence)}`;
		const standing = this.core.alerts.open.some((alert) => alert.key === key);
		this.#missedSince.set(key, standing ? (this.#missedSince.get(key) ?? -Infinity) : first.due);
		const text = `Missed show: ${quote(name)} did not run ${times}. ${first.reason}`;
		this.core.alerts.happened(key, text, name);
	}

	/** The clock has been put back, so what is still to come was not missed after all. */
	forgetAfter(now: number): void {
		if (isUnsetClock(now)) return;
		for (const [key, since] of this.#missedSince) if (since > now) this.core.alerts.set(key, '');
	}

	#faultOf({ path, fault, usable, schedule, compiled }: CardSchedule, keeps: boolean): string {
		const { sequences } = this.core.engine;
		const errors = compiled.problems.flatMap(({ severity, line, message }) =>
			severity === 'error' ? `Line ${line ?? 1}: ${message}` : []
		);
		const missing = timedItems(schedule)
			.flatMap((item) => (item.disabled ? [] : sequencesOf(item)))
			.filter((name) => name !== '' && sequences.find(name)?.sequence.source.disabled !== false)
			.map((name) => `The show has no sequence ${quote(name)}, or it is disabled.`);
		const [first, ...rest] = new Set([fault, ...errors, ...missing].filter(Boolean));
		if (!first) return '';
		const whole = keeps ? 'the version before it still runs' : 'none of it runs';
		const more =
			rest.length > 0 ? ` There ${rest.length > 1 ? `are ${rest.length}` : 'is 1'} more.` : '';
		const effect = usable ? 'runs without that part' : whole;
		return `The schedule ${quote(path)} has a fault, and ${effect}. ${first}${more}`;
	}
}
