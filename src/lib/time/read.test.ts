import { expect, it } from 'vitest';
import { formatLabel } from './label';
import { RATES } from './rate';
import { parseLength, parseTime } from './read';
import { readTimeOfDay } from './time-of-day';

it.each([
	['5s', '30', 150],
	['1.5s', '25', 38],
	['0.05s', '30', 2],
	['500ms', '24', 12],
	['45f', '59.94', 45],
	['2m', '29.97', 3596],
	['1m30s', '30', 2700],
	['1 MIN 30 sec', '30', 2700],
	['1s15f', '25', 40],
	['1h', '29.97DF', 107_892],
	['1h', '23.976', 86_314],
	['1h', '30D', 108_000],
	['48h', '30', 5_184_000],
	['45', '30', 45],
	['01:00:00', '30', 1800]
])('reads the length %s at %s', (text, rate, frames) => {
	expect(parseLength(text, RATES[rate])).toBe(frames);
});

it.each(['s', '5x', '30s1m', '1m30', '1.5', '1:30', '-5s', '24h', '5'])(
	'"%s" is no time',
	(text) => {
		expect(() => parseTime(text, RATES['30'])).toThrow(`"${text}"`);
	}
);

it.each([
	['17:00', '17:00:00.00'],
	['17:00:30', '17:00:30.00'],
	['5:00 PM', '17:00:00.00'],
	['5pm', '17:00:00.00'],
	['12:00:05 a.m.', '00:00:05.00'],
	['12:30 pm', '12:30:00.00'],
	['9:01', '09:01:00.02'],
	['17h30m', '17:30:00.00']
])('reads the time of day %s', (text, label) => {
	const rate = RATES['29.97DF'];
	expect(formatLabel(readTimeOfDay(text, rate), rate)).toBe(label);
});

it.each(['25:00', '17:60', '13:00 PM'])('%s is no time of day', (text) => {
	expect(() => readTimeOfDay(text, RATES['30'])).toThrow('not a time of day');
});
