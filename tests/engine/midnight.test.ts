import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wrapToDay } from '$lib/time/day';
import { formatLabel } from '$lib/time/label';
import { RATES } from '$lib/time/rate';
import { expectShow, scriptOf, sentDuring, sequence, simulate, variables } from '../support/show';

const CHASE = 'clock="timecode" autostart="true"';

it('rows run on both sides of midnight, and the clock counts on', () =>
	expectShow(
		scriptOf([
			variables({ t: 'timecode' }),
			sequence(
				'Chase',
				`${CHASE} offset="23:59:50.00"`,
				'@5s On | output1\n@10s On | output2\n@15s On | output3\nGet Seq Time | Chase | t'
			)
		]),
		`0s timecode 23:59:48.00
		7s expect output1 = on
		11s29f expect output2 = off
		12s expect output2 = on
		16s29f expect output3 = off
		17s expect output3 = on
		17s expect t = 15s`
	));

it('the generator may begin before midnight and end after it', () =>
	expectShow(
		scriptOf([
			'<timecode mode="generate" autostart="true" preroll="23:59:58.00" start="0s" end="2s"/>',
			sequence('Chase', CHASE, '@0s On | output1')
		]),
		`1s expect output1 = off
		3s expect output1 = on
		5s expect V16Pro.LTC = 2s
		5s expect V16Pro.LTCRunning = false`
	));

it('a pass that never ends gives way to the next day', () =>
	expectShow(
		scriptOf([sequence('Chase', CHASE, '@0s On | output1\n@23:59:59.00 Delay | 1h\nNop')]),
		'0s timecode 23:59:58.00\n1s expect output1 = off\n3s expect output1 = on'
	));

it('uneven timecode fires the same rows and triggers at midnight as at noon', async () => {
	const TIMES = [-4, -1, 0, 1, 5];
	async function firings(rate, centre, offset, readings) {
		const label = (frames) => formatLabel(wrapToDay(frames, rate), rate);
		const rows = TIMES.map((time) => [label(time - offset), time])
			.sort()
			.map(([at, time]) => `@${at} Message Out | Out | "row ${time}"`);
		const triggered = TIMES.map((time) =>
			sequence(
				`At ${time}`,
				'',
				`<trigger variable="V16Pro.LTC" value="${label(centre + time)}"/>\nMessage Out | Out | "trigger ${time}"`
			)
		);
		const chase = sequence('Chase', `${CHASE} offset="${label(centre + offset)}"`, rows.join('\n'));
		const simulation = await simulate(scriptOf([chase, ...triggered], `rate="${rate.name}"`));
		return readings.flatMap((at) => {
			simulation.core.engine.timecode.read({ frames: wrapToDay(centre + at, rate), running: true });
			return sentDuring(simulation, 1);
		});
	}
	await fc.assert(
		fc.asyncProperty(
			fc.constantFrom(RATES['25'], RATES['29.97DF']),
			fc.constantFrom(-100, -4, 0),
			fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 12 }),
			async (rate, offset, readings) => {
				const atNoon = await firings(rate, 1_080_000, -100, readings);
				expect((await firings(rate, 0, offset, readings)).sort()).toEqual(atNoon.sort());
			}
		),
		{ numRuns: 150 }
	);
});
