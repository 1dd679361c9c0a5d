import { describe, expect, it } from 'vitest';
import { ltcCue } from '$lib/services/timecode/service';
import { DEFAULT_ROUTING } from '$lib/services/timecode/routing';
import { formatLabel } from '$lib/time/label';
import { LtcGenerator } from '$lib/time/ltc/generator';
import { MtcDecoder } from '$lib/time/mtc/decoder';
import { MtcGenerator } from '$lib/time/mtc/generator';
import { lacks } from '../support/programs.js';
import { hasLibltc, libltcDecode } from './libltc';
import { chasing, timecodeRig } from './rig';
import { decode, formatAt, labelOf, labelsFrom, seeded } from './signals';

const format = formatAt('25');
const routing = { ...DEFAULT_ROUTING, ltcOutput: { id: 'a', name: 'a' } };
const script = (settings) => chasing([], { rate: '25', timecode: `mode="generate" ${settings}` });
const LOOPING =
	'autostart="true" preroll="00:00:09.00" start="00:00:10.00" end="00:00:10.24" loop="true"';

/** A sound card that renders 60 ms ahead of the show, with a clock of its own. */
async function record(settings, seconds, { ppm = 0, jitter = 0, at = {} } = {}) {
	const generator = new LtcGenerator(48_000);
	const random = seeded(7);
	const speed = 1 + ppm / 1e6;
	const rig = await timecodeRig(script(settings), {
		routing,
		send(playhead) {
			const audioTime = playhead?.time * speed + random() * jitter;
			generator.follow(playhead && ltcCue(rig.core, routing, playhead, audioTime));
		}
	});
	const audio = new Float32Array(seconds * 48_000);
	for (let sample = 0; sample < audio.length; sample += 480) {
		rig.runUntil(sample / 48 / speed - 60);
		if (at[sample / 48_000]) rig.core.engine.arrive('test', at[sample / 48_000]);
		generator.render(audio.subarray(sample, sample + 480), sample);
	}
	return audio;
}

describe('generating LTC in step with the show', () => {
	it.skipIf(lacks('libltc', hasLibltc))(
		'gives libltc 120 s of frames 1,920 samples apart',
		async () => {
			const frames = libltcDecode(format, await record('autostart="true"', 120)).slice(2);
			expect(frames.length).toBeGreaterThan(2990);
			expect(frames.map(({ label }) => label)).toEqual(
				labelsFrom(format, frames[0].label, frames.length)
			);
			expect(new Set(frames.slice(1).map(({ start }, n) => start - frames[n].start))).toEqual(
				new Set([1920])
			);
		}
	);

	it.each([200, -200])('never repeats or skips on a sound card that is %i ppm out', async (ppm) => {
		const frames = decode(await record('autostart="true"', 240, { ppm, jitter: 2 }));
		expect(frames.map(labelOf)).toEqual(labelsFrom(format, labelOf(frames[0]), frames.length));
		const last = frames.at(-1);
		expect(labelOf(last)).toBe(
			formatLabel(Math.round(last.start / 1920 / (1 + ppm / 1e6)), format.rate)
		);
		expect(frames.length).toBeGreaterThan(5990);
	});

	it('plays the preroll once, and loops on the exact frame', async () => {
		const pass = labelsFrom(format, '00:00:10.00', 25);
		const labels = decode(await record(LOOPING, 4)).map(labelOf);
		const wanted = [...labelsFrom(format, '00:00:09.05', 20), ...pass, ...pass, pass[0]];
		expect(labels.join()).toContain(wanted.join());
	});

	it('ends on the last frame after Stop Loop, and mutes', async () => {
		const at = { 1.5: ({ timecode }) => timecode.stopLoop() };
		const audio = await record(`${LOOPING} muteWhenStopped="true"`, 4, { at });
		expect(labelOf(decode(audio).at(-1))).toBe('00:00:10.24');
		expect(audio.subarray(2.1 * 48_000).every((sample) => sample === 0)).toBe(true);
	});

	it('repeats its label while paused, unless muted', async () => {
		const audio = await record('autostart="true"', 3, {
			at: { 1: ({ timecode }) => timecode.pause() }
		});
		expect(decode(audio).slice(-30).map(labelOf)).toEqual(Array(30).fill('00:00:00.24'));
	});

	it('is silent while the show is simulated', async () => {
		const sent = [];
		const rig = await timecodeRig(script('autostart="true"'), {
			routing,
			send: (it) => sent.push(it)
		});
		rig.core.restart('test', 'simulated');
		sent.length = 0;
		rig.runUntil(200);
		expect(new Set(sent)).toEqual(new Set([undefined]));
	});
});

describe('generating MTC in step with the show', () => {
	it('is read at the right times through a loop, and parks at a pause', async () => {
		const [generator, decoder, heard, shown] = [
			new MtcGenerator(),
			new MtcDecoder(),
			[],
			new Map()
		];
		const rig = await timecodeRig(script(LOOPING), {
			routing,
			send(playhead) {
				shown.set(playhead.time, playhead.frames);
				for (const { bytes, time } of generator.follow(playhead))
					heard.push(...decoder.write(bytes, time));
			}
		});
		rig.runUntil(3500);
		const running = heard.filter((frame) => frame.running && frame.time <= 3500);
		expect(running.length).toBeGreaterThan(70);
		expect(running.map(({ frames }) => frames)).toEqual(running.map(({ time }) => shown.get(time)));

		rig.core.engine.arrive('test', ({ timecode }) => timecode.pause());
		rig.runUntil(4000);
		expect(heard.at(-1)).toMatchObject({
			running: false,
			frames: rig.core.engine.timecode.position
		});
	});
});
