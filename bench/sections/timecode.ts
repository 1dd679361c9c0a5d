import { hasLibltc, libltcDecode, libltcTime } from '../../tests/timecode/libltc';
import { driftError } from '../../tests/timecode/rig';
import {
	decode,
	formatAt,
	labelOf,
	labelsFrom,
	timecode,
	withNoise
} from '../../tests/timecode/signals';
import { sized, type Section } from '../section';

const format = formatAt('30');
const START = '01:00:00.00';
const FRAMES = 3600;
const NOISE_LEVELS = [20, 12, 9, 6, 3, 0, -3];
const RUNS = sized(7, 3);

function bestOf(run: () => number): number {
	return Math.min(...Array.from({ length: RUNS }, run));
}

function decodingTime(audio: Float32Array): number {
	const began = process.cpuUsage();
	decode(audio);
	const { user, system } = process.cpuUsage(began);
	return (user + system) / 1000;
}

function recovered(audio: Float32Array) {
	const sent = new Set(labelsFrom(format, START, FRAMES));
	const score = (labels: string[]) => {
		const right = new Set(labels.filter((label) => sent.has(label))).size;
		return { right, wrong: labels.length - right };
	};
	const theirs = libltcDecode(format, audio).map(({ label }) => label);
	return { ours: score(decode(audio).map(labelOf)), theirs: score(theirs) };
}

export const section: Section = {
	title: 'Timecode',
	order: 70,
	method:
		`Both decoders read the same two minutes of 30 fps LTC at 48 kHz, as floats in blocks of 1,024. Speed is processor time, the best of ${RUNS} runs. ` +
		'Noise is white and Gaussian, over the whole band. A wrong frame has a label that was not sent, or comes twice; libltc never gives the last frame of a file. ' +
		'Drift is simulated: the real engine, frame clock and chase follow a source that is 100 ppm fast and is seen with ±2 ms of jitter, with a cue each minute.',
	async run() {
		if (!hasLibltc) throw new Error('This benchmark needs a C compiler and libltc-dev.');
		const audio = timecode(format, START, FRAMES);
		const ours = bestOf(() => decodingTime(audio));
		const theirs = bestOf(() => libltcTime(format, audio).milliseconds);
		const speed = (name: string, time: number) => [
			name,
			time.toFixed(1),
			Math.round(audio.length / 48 / time)
		];
		const noise = NOISE_LEVELS.map((level) => ({ level, ...recovered(withNoise(audio, level)) }));
		const drift = await driftError({ hours: 8, ppm: 100, jitter: 2 });

		return {
			tables: [
				{
					columns: ['Decoder', 'Time (ms)', 'Times real time'],
					rows: [speed('Cuewright', ours), speed('libltc', theirs)]
				},
				{
					columns: [
						'Signal to noise (dB)',
						`Cuewright: right, of ${FRAMES}`,
						'Wrong',
						'libltc: right',
						'Wrong'
					],
					rows: noise.map(({ level, ours, theirs }) => [
						level,
						ours.right,
						ours.wrong,
						theirs.right,
						theirs.wrong
					])
				},
				{
					columns: ['Cues in eight hours', 'Worst error (frames)', 'Error at eight hours (frames)'],
					rows: [[drift.cues, drift.worst.toFixed(3), drift.last.toFixed(3)]]
				}
			],
			targets: [
				{ target: 'Decoding takes at most 3 times as long as libltc', met: ours <= 3 * theirs },
				{
					target: 'No fewer frames are recovered than by libltc, at any noise level',
					met: noise.every(({ ours, theirs }) => ours.right >= theirs.right)
				},
				{
					target: 'Under one frame of error after eight hours against a source 100 ppm fast',
					met: drift.cues === 480 && drift.worst < 1
				}
			]
		};
	}
};
