import { expect, it } from 'vitest';
import { ruleFromZone, zoneFromRule } from './zone-rule';

const [JANUARY, JULY] = [Date.UTC(2027, 0, 10), Date.UTC(2027, 6, 10)];

it.each([
	['America/New_York', -5, true, 1],
	['America/St_Johns', -3.5, true, 1],
	['Europe/London', 0, true, 4],
	['Australia/Adelaide', 9.5, true, 3],
	['+05:45', 5.75, false, 1],
	['-07:00', -7, false, 1]
])('says %s as an offset and a rule, and back', (zone, utcOffset, daylightSaving, daylightRule) => {
	const rule = { utcOffset, daylightSaving, daylightRule };
	for (const now of [JANUARY, JULY]) {
		expect(ruleFromZone(zone, now)).toEqual(rule);
		expect(zoneFromRule(rule, now)).toBe(zone);
	}
});

it('follows the dates of a rule at an offset where no zone does', () => {
	const rule = { utcOffset: 8, daylightSaving: true, daylightRule: 3 };
	expect([JANUARY, JULY].map((now) => zoneFromRule(rule, now))).toEqual(['+09:00', '+08:00']);
});
