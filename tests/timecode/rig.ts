import { Core } from '$lib/runtime/core';
import { memoryCard, memoryState } from '$lib/runtime/memory-stores';
import { readScript } from '$lib/script/read';
import { timecodeService } from '$lib/services/timecode/service';
import { Follower } from '$lib/services/timecode/follower';
import { DEFAULT_ROUTING } from '$lib/services/timecode/routing';
import { seeded } from './signals';

/** A live controller with the timecode service, whose clock jumps from one deadline to the next. */
export async function timecodeRig(xml, { routing = {}, send = (playhead) => void playhead } = {}) {
	let now = 0;
	const clock = { now: () => now, wall: () => 1.8e12 + now, after: () => () => {}, waitUntil() {} };
	const openLink = () => new Promise(() => {});
	const [state, card] = [memoryState(), memoryCard()];
	const core = new Core(
		{ kind: 'simulation', clock, zone: 'UTC', seed: 1, state, card, openLink },
		'live'
	);
	await core.load();
	core.scripts.take('show.ami', core.scripts.compile(readScript(xml).script));
	core.restart('boot');

	const follower = new Follower(core);
	const wired = { ...DEFAULT_ROUTING, ...routing };
	core.services.push(timecodeService(core, follower, { routing: () => wired, send }));
	const cues = [];
	const due = () => core.frames.deadline(core.engine.frame);

	return {
		core,
		follower,
		/** Each Log Message so far, with when it ran. */
		cues,
		fired: () => cues.map(({ text }) => text),
		get now() {
			return now;
		},
		runUntil(time) {
			while (due() <= time) {
				now = Math.max(now, due());
				for (const { kind, text } of core.step().notes)
					if (kind === 'script') cues.push({ text, time: now });
			}
			now = Math.max(now, time);
		}
	};
}

/** A script with one armed sequence, which logs the label of each cue. */
export function chasing(labels, { rate = '30', timecode = '' } = {}) {
	const rows = labels.map(
		(label) => `<event time="${label}" do="Log Message" data1="Warning" data2='"${label}"'/>`
	);
	return `<script rate="${rate}"><timecode ${timecode}/><sequences>
		<sequence name="Film" clock="timecode" autostart="true">${rows.join('\n')}</sequence>
	</sequences></script>`;
}

/** Chases a source that runs fast and is seen with jitter, with a cue each minute. Errors are in frames. */
export async function driftError({ hours, ppm, jitter }) {
	const two = (value) => String(Math.floor(value)).padStart(2, '0');
	const labels = Array.from(
		{ length: hours * 60 },
		(_, n) => `${two((n + 1) / 60)}:${two((n + 1) % 60)}:00.00`
	);
	const rig = await timecodeRig(chasing(labels));
	const { rate } = rig.core.engine.program.time;
	const period = 1000 / 30 / (1 + ppm / 1e6);
	const began = (frames) => 11 + frames * period;
	const random = seeded(99);
	for (let frames = 0; frames <= hours * 108_000 + 2; frames++) {
		rig.runUntil(began(frames + 1) + 10);
		const time = began(frames) + (2 * random() - 1) * jitter;
		rig.follower.see({ frames, rate, time, running: true }, 0);
	}
	const errors = rig.cues.map(
		({ time }, index) => Math.abs(time - began((index + 1) * 1800)) / period
	);
	return { cues: errors.length, worst: Math.max(...errors), last: errors.at(-1) };
}
