import { setTimeout as sleep } from 'node:timers/promises';
import { FRAME } from '../cues/timing';
import { bareVideo, cardWith, cuewright, FIRST, mpv, type Player } from '../screens/players';
import { Booth, SHARE, wall, type Change } from '../screens/rig';
import type { Section } from '../section';
import { ms, percentile } from '../statistics';

const SECONDS = Math.ceil(600 * SHARE);
const RELOADS = Math.ceil(3 * SHARE);
const AFTER_RELOAD = 6000;
const SETTLE = 2000;
/** A screen is back when this many frames in a row are within a frame. */
const IN_A_ROW = 15;

/** How late each frame was shown, by its number. */
function latenessOf(changes: Change[], cued: number, from: number, to = Infinity) {
	const shown = changes.filter(({ time, frame }) => time > from && time < to && frame >= FIRST);
	return shown.map(({ time, frame }) => ({
		time,
		frame,
		late: time - cued - (frame - FIRST) * FRAME
	}));
}

function row(name: string, errors: number[]) {
	const sizes = errors.map(Math.abs);
	const beyond = sizes.filter((size) => size > FRAME).length;
	return [
		name,
		ms(percentile(errors, 0.5)),
		ms(percentile(sizes, 0.99)),
		ms(percentile(sizes, 1)),
		`${beyond} of ${sizes.length}`
	];
}

export const section: Section = {
	title: 'Screens: sync',
	order: 86,
	method:
		`Two Cuewright screens, each in its own Chromium, a bare \`<video>\` and mpv play one clip for ${SECONDS} s, all at once and recorded as above. ` +
		`Each frame's first appearance is set against its time by the cue, from ${SETTLE / 1000} s on. They share one machine's clock, so none drifts as ` +
		`two machines would. One screen is then reloaded ${RELOADS} times, and is back at the first of ${IN_A_ROW} frames in a row that are within a frame. ` +
		'A screen steers by the time at which Chromium expects a frame to be displayed. Xvfb has no display to wait for, which may be why frames are seen early here; that is not confirmed.',
	async run() {
		const seconds = SECONDS + (RELOADS * AFTER_RELOAD + SETTLE) / 1000 + 10;
		const card = cardWith({ 'film.mp4': { seconds, first: FIRST } });
		const booths: Booth[] = [];
		const players: Player[] = [];
		try {
			while (booths.length < 4) booths.push(await Booth.open());
			const ours = await cuewright(card, ['film.mp4'], booths.slice(0, 2));
			players.push(ours, await bareVideo(card, booths[2]), await mpv(card, booths[3]));
			await sleep(5000);
			const [cued, ...others] = await Promise.all(
				players.map((player) => player.play('film.mp4', false))
			);
			await sleep(SETTLE + SECONDS * 1000);
			const [first, second, bare, other] = [cued, cued, ...others].map((time, index) =>
				latenessOf(booths[index].changes, time, time + SETTLE)
			);
			await Promise.all(players.splice(1).map((player) => player.close()));

			const returns: number[] = [];
			for (let reload = 0; reload < RELOADS; reload++) {
				const began = wall();
				await ours.pages[1].reload();
				const loaded = wall();
				await sleep(AFTER_RELOAD);
				const shown = latenessOf(booths[1].changes, cued, loaded);
				const isBack = (_: unknown, index: number) =>
					shown.slice(index, index + IN_A_ROW).filter(({ late }) => Math.abs(late) <= FRAME)
						.length === IN_A_ROW;
				returns.push((shown.find(isBack)?.time ?? Infinity) - began);
			}

			const times = new Map(first.map(({ frame, time }) => [frame, time]));
			const between = second.flatMap(({ frame, time }) =>
				times.has(frame) ? time - times.get(frame) : []
			);
			const late = (shown: typeof first) => shown.map((each) => each.late);
			const within = (errors: number[]) => percentile(errors.map(Math.abs), 1) <= FRAME;
			return {
				tables: [
					{
						columns: ['Frames of', 'Median', 'p99, either way', 'Furthest', 'Beyond a frame'],
						rows: [
							row('Screen 1, against the show', late(first)),
							row('Screen 2, against the show', late(second)),
							row('Screen 2, against screen 1', between),
							row('A bare `<video>`, against its cue', late(bare)),
							row('mpv, against its cue', late(other))
						]
					},
					{
						columns: ['Back in sync after a reload, median', 'Longest'],
						rows: [[ms(percentile(returns, 0.5)), ms(percentile(returns, 1))]]
					}
				],
				targets: [
					{
						target: 'every frame of both screens within one frame of the show',
						met: within(late([...first, ...second]))
					},
					{ target: 'every frame within one frame of the other screen', met: within(between) },
					{
						target: 'a reloaded screen back in sync within 3 s',
						met: percentile(returns, 1) <= 3000
					}
				]
			};
		} finally {
			await Promise.all(players.map((player) => player.close()));
			for (const booth of booths) booth.close();
		}
	}
};
