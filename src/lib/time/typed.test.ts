import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatLabel, framesPerDay } from './label';
import { framesToMilliseconds, RATE_NAMES, RATES } from './rate';
import { parseLength } from './read';
import { describeTyped, readTypedTime, tidyTime } from './typed';

it.each([
	['3', '00:00:03.00'],
	['1.5', '00:00:01.15'],
	['.5', '00:00:00.15'],
	['1,50', '00:00:01.15'],
	['1,5 s', '00:00:01.15'],
	['1.500', '00:00:01.15'],
	['1:24.500', '00:01:24.15'],
	['1:01:24,5', '01:01:24.15'],
	['90:00', '01:30:00.00'],
	['01:30:15', '00:01:30.15'],
	['5:00 PM', '17:00:00.00'],
	['48h', '5184000f'],
	['100000', '100000s'],
	['1:75', '1:75']
])('%s is stored as %s', (typed, label) => expect(tidyTime(typed, RATES['30'])).toBe(label));

it('a whole minute is a time at drop-frame rates too', () => {
	expect(tidyTime('1:00', RATES['29.97DF'])).toBe('00:01:00.02');
	expect(tidyTime('60', RATES['29.97DF'])).toBe('00:01:00.02');
});

it.each([
	['3', '00:00:03.00, 3 s'],
	['3f', '00:00:00.03, 3 frames'],
	['1:00:00', '00:01:00.00, 1 min. For hours, minutes and seconds, write 01:00:00.00'],
	['soon', undefined]
])('says how it reads %s', (typed, words) => expect(describeTyped(typed, RATES['30'])).toBe(words));

it('each way of writing a time reads back as the same frame, at every rate', () => {
	fc.assert(
		fc.property(fc.constantFrom(...RATE_NAMES), fc.nat(5_200_000), (name, count) => {
			const rate = RATES[name];
			const frame = count % framesPerDay(rate);
			const label = formatLabel(frame, rate);
			const ms = Math.round(framesToMilliseconds(frame, rate));
			const [minutes, seconds] = [Math.floor(ms / 60_000), ((ms % 60_000) / 1000).toFixed(3)];
			const inFiles = [
				label,
				label.replace('.', ':'),
				label.replace(/[:.]/g, ';'),
				label.replace(/^00:/, ''),
				`${frame}f`,
				`${ms}ms`,
				`${ms / 1000}s`,
				`${minutes}m${seconds}s`,
				`${Math.floor(minutes / 60)} h ${minutes % 60} min ${seconds} sec`,
				`${(ms / 3_600_000).toFixed(9)}h`
			];
			const clock = `${Math.floor(minutes / 60)}:${minutes % 60}:${seconds}`;
			const typed = [...inFiles, (ms / 1000).toFixed(3), clock, clock.replace('.', ',')];
			for (const text of [...inFiles, `${frame}`])
				expect(parseLength(text, rate), text).toBe(frame);
			for (const text of typed) expect(readTypedTime(text, rate), text).toBe(frame);
		}),
		{ numRuns: 500 }
	);
});
