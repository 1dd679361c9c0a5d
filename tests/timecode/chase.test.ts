import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatLabel } from '$lib/time/label';
import { LtcListener } from '$lib/time/ltc/listener';
import { MtcDecoder } from '$lib/time/mtc/decoder';
import { fullFrame, quarterFrames } from '$lib/time/mtc/messages';
import { RATES } from '$lib/time/rate';
import { chasing, driftError, timecodeRig } from './rig';
import { atSpeed, formatAt, join, labelsFrom, timecode } from './signals';

const format = formatAt('30');
const { rate } = format;
const PERIOD = 1000 / 30;
const BLOCK = 480;
const silence = (frames) => new Float32Array(frames * 1600);

/** Plays audio to the rig in real time. `delay` holds a block, and all behind it, back. */
function play(rig, audio, delay = (block) => 0 * block) {
	const listener = new LtcListener(48_000);
	const hear = rig.follower.openLtc();
	let time = rig.now;
	for (let block = 0; block * BLOCK < audio.length; block++) {
		rig.runUntil((time += 10 + delay(block)));
		const report = listener.write(audio.subarray(block * BLOCK, (block + 1) * BLOCK));
		if (report) hear(report);
	}
}

describe('chasing LTC', () => {
	it('fires a cue on every frame once, from the very first, and in phase', async () => {
		const labels = labelsFrom(format, '01:00:00.00', 120);
		const rig = await timecodeRig(chasing(labels));
		rig.runUntil(517);
		play(rig, timecode(format, labels[0], 125));
		expect(rig.fired()).toEqual(labels);
		rig.cues.slice(60).forEach(({ time }, index) => {
			expect(Math.abs(time - 517 - (60 + index) * PERIOD)).toBeLessThan(0.5);
		});
	});

	it('fires earlier by the latency trim', async () => {
		const rig = await timecodeRig(chasing(['00:00:03.00']), { routing: { inputTrim: 120 } });
		play(rig, timecode(format, '00:00:00.00', 100));
		expect(rig.cues[0].time).toBeCloseTo(3000 - 120, 0);
	});

	it.each([0.9, 1.1])('keeps every cue, and its phase, at %f times the speed', async (speed) => {
		const labels = labelsFrom(format, '00:00:00.00', 300);
		const rig = await timecodeRig(chasing(labels));
		play(rig, atSpeed(timecode(format, labels[0], 305), speed));
		expect(rig.fired()).toEqual(labels);
		expect(Math.abs(rig.cues[299].time - (299 * PERIOD) / speed)).toBeLessThan(1);
	});

	it('freewheels through a dropout on time, and counts only one past the tolerance', async () => {
		const labels = labelsFrom(format, '00:00:00.00', 150);
		const audio = timecode(format, labels[0], 155);
		audio.set(silence(4), 40 * 1600);
		audio.set(silence(12), 90 * 1600);
		const rig = await timecodeRig(chasing(labels));
		play(rig, audio);
		expect(rig.fired()).toEqual(labels);
		expect(rig.cues[100].time).toBeCloseTo(100 * PERIOD, 0);
		expect(rig.follower.status()).toMatchObject({ lock: 'locked', dropouts: 1, level: -12 });
	});

	it('stops when the freewheel runs out, and skips what a long dropout hid', async () => {
		const cues = ['00:00:01.10', '00:00:02.00', '00:00:04.00'];
		const rig = await timecodeRig(chasing(cues));
		play(rig, join(timecode(format, '00:00:00.00', 30), silence(60)));
		expect(rig.follower.status()).toMatchObject({ lock: 'none', incoming: null });
		expect(rig.core.engine.timecode.running).toBe(false);
		play(rig, timecode(format, '00:00:03.00', 40));
		expect(rig.fired()).toEqual([cues[0], cues[2]]);
	});

	it('takes one corrupt frame for no jump', async () => {
		const audio = timecode(format, '00:00:00.00', 90);
		audio.set(timecode(format, '00:10:00.00', 1), 45 * 1600);
		const rig = await timecodeRig(chasing(['00:00:01.00', '00:00:01.15', '00:10:00.00']));
		play(rig, audio);
		expect(rig.fired()).toEqual(['00:00:01.00', '00:00:01.15']);
	});

	it('fires each cue once more after a rewind', async () => {
		const cues = ['00:00:10.00', '00:00:20.00'];
		const rig = await timecodeRig(chasing(cues));
		play(rig, join(timecode(format, '00:00:00.00', 750), timecode(format, '00:00:05.00', 600)));
		expect(rig.fired()).toEqual([...cues, ...cues]);
	});

	it('fires once on timecode that goes 498, 499, 502, 499, 501', async () => {
		const rig = await timecodeRig(chasing([formatLabel(500, rate)]));
		for (const frames of [498, 499, 502, 499, 501, 502, 503]) {
			rig.follower.see({ frames, rate, time: rig.now, running: true }, 0);
			rig.runUntil(rig.now + PERIOD);
		}
		expect(rig.cues).toHaveLength(1);
	});

	it('neither loses nor repeats a cue when the audio stalls', async () => {
		const labels = labelsFrom(format, '00:00:00.00', 150);
		const audio = timecode(format, labels[0], 220);
		const stalls = fc.dictionary(fc.nat(450).map(String), fc.nat(900), { maxKeys: 4 });
		await fc.assert(
			fc.asyncProperty(stalls, async (delays) => {
				const rig = await timecodeRig(chasing(labels));
				play(rig, audio, (block) => delays[block] ?? 0);
				expect(rig.fired()).toEqual(labels);
			}),
			{ numRuns: 40 }
		);
	});

	it('runs through midnight and a drop-frame minute', async () => {
		for (const start of ['23:59:59.00', '00:00:59.00']) {
			const dropping = formatAt('29.97DF');
			const labels = labelsFrom(dropping, start, 60);
			const rig = await timecodeRig(chasing(labels.toSorted(), { rate: '29.97DF' }));
			play(rig, timecode(dropping, start, 65));
			expect(rig.fired()).toEqual(labels);
		}
	});

	it.each(['30', '60'])('follows 25 fps in a script at %s, with a warning', async (name) => {
		const labels = labelsFrom(formatAt(name), '00:00:00.00', 3 * Number(name));
		const rig = await timecodeRig(chasing(labels, { rate: name }));
		play(rig, timecode(formatAt('25'), labels[0], 80));
		expect(rig.fired()).toEqual(labels);
		expect(rig.follower.status().incoming).toMatchObject({ rate: '25', rateDiffers: true });
	});

	it('stands still on a source that repeats its label, and repeats no cue', async () => {
		const labels = labelsFrom(format, '00:00:00.00', 60);
		const held = Array(20).fill(timecode(format, labels[29], 1));
		const rig = await timecodeRig(chasing(labels));
		play(rig, join(timecode(format, labels[0], 30), ...held));
		expect(rig.follower.status().lock).toBe('parked');
		play(rig, timecode(format, labels[30], 40));
		expect(rig.fired()).toEqual(labels);
	});

	it('does not wander from a source that is 100 ppm fast', async () => {
		const { cues, worst } = await driftError({ hours: 1, ppm: 100, jitter: 2 });
		expect(cues).toBe(60);
		expect(worst).toBeLessThan(0.05);
	});
});

describe('chasing MTC', () => {
	async function mtcRig(labels, scriptRate = '30') {
		const rig = await timecodeRig(chasing(labels, { rate: scriptRate }));
		const decoder = new MtcDecoder();
		const period = (1000 * RATES[scriptRate].denominator) / RATES[scriptRate].numerator;
		const send = (bytes, wait) => {
			for (const frame of decoder.write(bytes, rig.now)) rig.follower.see(frame, null);
			rig.runUntil(rig.now + wait);
		};
		const park = (frames) => send(fullFrame(frames, rate), 500);
		const run = (from, count) => {
			for (let frames = from; frames < from + count; frames++) {
				for (const bytes of quarterFrames(frames, rate)) send(bytes, period / 4);
			}
		};
		return { rig, park, run };
	}

	it('moves with a parked source that is scrubbed, and fires nothing until it plays', async () => {
		const { rig, park, run } = await mtcRig(['00:00:10.00', '00:00:20.00']);
		for (const frames of [298, 300, 302, 900, 600]) {
			park(frames);
			expect(rig.core.engine.timecode).toMatchObject({ position: frames, running: false });
		}
		expect(rig.fired()).toEqual([]);
		run(600, 10);
		expect(rig.fired()).toEqual(['00:00:20.00']);
	});

	it('repeats no cue when the source stops on it and goes on', async () => {
		const labels = labelsFrom(format, '00:00:00.00', 60);
		const { rig, park, run } = await mtcRig(labels, '29.97');
		run(0, 30);
		park(28);
		run(28, 40);
		expect(rig.fired()).toEqual(labels);
		expect(rig.follower.status()).toMatchObject({ dropouts: 0, incoming: { rateDiffers: false } });
	});
});
