import { twoDigits } from '$lib/time/label';
import { zoneOffset, type Zone } from '$lib/time/zone';

/** The V Series way to give a zone. */
export interface ZoneRule {
	utcOffset: number;
	daylightSaving: boolean;
	/** 1 US, 2 Universal, 3 Australia, 4 Europe. */
	daylightRule: number;
}

const HOUR = 3_600_000;

/** For each rule, the zones that follow it. The first lends its dates to any other offset. */
const UNITED_STATES = [
	'America/New_York',
	'America/Chicago',
	'America/Denver',
	'America/Los_Angeles',
	'America/Anchorage',
	'America/Adak',
	'America/Halifax',
	'America/St_Johns',
	'America/Miquelon'
] as const;
const AUSTRALIA = ['Australia/Sydney', 'Australia/Adelaide', 'Pacific/Norfolk'] as const;
const EUROPE = ['Europe/Berlin', 'Europe/London', 'Europe/Helsinki', 'Atlantic/Azores'] as const;

function zonesOfRule(rule: number): readonly [Zone, ...Zone[]] {
	if (rule === 1) return UNITED_STATES;
	return rule === 3 ? AUSTRALIA : EUROPE;
}

function seasons(zone: Zone, now: number): { january: number; july: number; standard: number } {
	const year = new Date(now).getUTCFullYear();
	const january = zoneOffset(Date.UTC(year, 0, 15), zone) / HOUR;
	const july = zoneOffset(Date.UTC(year, 6, 15), zone) / HOUR;
	return { january, july, standard: Math.min(january, july) };
}

function fixedZone(hours: number): Zone {
	const minutes = Math.round(Math.abs(hours) * 60);
	return `${hours < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

/** A named zone where one fits. Otherwise it is the offset in force now, and must be asked again. */
export function zoneFromRule(rule: ZoneRule, now: number): Zone {
	if (!rule.daylightSaving) return fixedZone(rule.utcOffset);
	const zones = zonesOfRule(rule.daylightRule);
	const named = zones.find((zone) => seasons(zone, now).standard === rule.utcOffset);
	if (named) return named;
	const ahead = zoneOffset(now, zones[0]) / HOUR - seasons(zones[0], now).standard;
	return fixedZone(rule.utcOffset + ahead);
}

/** The nearest that the V Series can say to a zone. */
export function ruleFromZone(zone: Zone, now: number): ZoneRule {
	const { january, july, standard } = seasons(zone, now);
	const northern = july > january && standard >= -2 ? 4 : 1;
	return {
		utcOffset: standard,
		daylightSaving: january !== july,
		daylightRule: january > july ? 3 : northern
	};
}
