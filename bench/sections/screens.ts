import { setTimeout as sleep } from 'node:timers/promises';
import { FRAME } from '../cues/timing';
import { bareVideo, cardWith, cuewright, FIRST, mpv, type Player } from '../screens/players';
import { Booth, HEIGHT, SHARE, wall, WIDTH } from '../screens/rig';
import { sized, type Section } from '../section';
import { ms, percentile } from '../statistics';

const CUES = sized(40, 10);
const PASSES = Math.ceil(100 * SHARE);
const PASS = 600;
/** The display is read every 5 ms. */
const GRAIN = 5;
/** The tone is near zero for a sample or two at each crossing, so silence is a longer run than that. */
const SHORTEST_SILENCE = 6;

function silentSamples(samples: Int16Array): number {
	let [silent, run] = [0, 0];
	for (const sample of samples) {
		run = Math.abs(sample) < 100 ? run + 1 : 0;
		silent += run === SHORTEST_SILENCE ? run : Number(run > SHORTEST_SILENCE);
	}
	return silent;
}

async function measure(open: (booth: Booth) => Promise<Player>) {
	const booth = await Booth.open();
	const player = await open(booth).catch((error) => (booth.close(), Promise.reject(error)));
	try {
		await sleep(3000);
		await player.play('b.mp4', false);
		await sleep(1500);
		const began = wall();
		const cues: number[] = [];
		for (let cue = 0; cue < CUES; cue++) {
			cues.push(await player.play(cue % 2 ? 'b.mp4' : 'a.mp4', false));
			await sleep(900);
		}
		// The recording comes a little after what it shows.
		await sleep(1500);
		const delays = cues.map((cued, cue) => {
			const isNew = ({ time, frame }) =>
				time > cued - 100 && Math.floor(frame / FIRST) === 1 + (cue % 2);
			return (booth.changes.find(isNew)?.time ?? Infinity) - cued;
		});
		const flashes = booth.changes.filter(({ time, frame }) => time > began && frame < FIRST).length;

		await player.play('loop.mp4', true);
		await sleep(3 * PASS);
		const looping = wall();
		booth.takeSound();
		await sleep(PASSES * PASS);
		const silent = silentSamples(booth.takeSound());
		const shown = booth.changes.filter(({ time }) => time > looping);
		const holds = shown.slice(1).map(({ time }, index) => time - shown[index].time);
		return { delays, flashes, silent, holds };
	} finally {
		await player.close();
		booth.close();
	}
}

export const section: Section = {
	title: 'Screens: cues and loops',
	order: 85,
	method:
		`Each player has an Xvfb display, read every ${GRAIN} ms by ffmpeg, and a PulseAudio null sink, recorded by \`parec\`. There is no GPU. The clips are ` +
		`${WIDTH} × ${HEIGHT} H.264 at 30 fps, with an AAC tone, and each frame carries its number. ${CUES} cues cut between two clips; then a clip of ${PASS} ms ` +
		`loops ${PASSES} times. The bare page sets \`src\` on a server-sent event, and mpv gets \`loadfile\`; neither loads ahead. A frame is ${ms(FRAME)}.`,
	async run() {
		const clips = {
			'a.mp4': { seconds: 3, first: FIRST },
			'b.mp4': { seconds: 3, first: 2 * FIRST },
			'loop.mp4': { seconds: PASS / 1000, first: 3 * FIRST }
		};
		const card = cardWith(clips);
		const results = {
			Cuewright: await measure((booth) => cuewright(card, Object.keys(clips), [booth])),
			'A bare `<video>`': await measure((booth) => bareVideo(card, booth)),
			mpv: await measure((booth) => mpv(card, booth))
		};
		const overheld = (holds: number[]) => holds.filter((hold) => hold > 2 * FRAME + GRAIN).length;
		const { delays, flashes, silent, holds } = results.Cuewright;
		return {
			tables: [
				{
					columns: [
						'Player',
						'Cue to first frame, median',
						'p95',
						'Black flashes',
						'Silent samples in the loop',
						'Longest frame',
						'Frames held over two'
					],
					rows: Object.entries(results).map(([name, result]) => [
						name,
						ms(percentile(result.delays, 0.5)),
						ms(percentile(result.delays, 0.95)),
						result.flashes,
						result.silent,
						ms(percentile(result.holds, 1)),
						overheld(result.holds)
					])
				}
			],
			targets: [
				{
					target: 'a cue to its first frame within one frame at p95',
					met: percentile(delays, 0.95) <= FRAME
				},
				{ target: 'no black flash between clips', met: flashes === 0 },
				{ target: 'no sample of silence in the loop', met: silent === 0 },
				{
					target: 'no frame of the loop held for more than one extra',
					met: holds.length > 0 && overheld(holds) === 0
				}
			]
		};
	}
};
