import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { describeSize } from '$lib/media/files';
import { make } from '../../scripts/ffmpeg.js';
import { launchOptions } from '../../tests/support/chromium.js';
import { folderWith, startHost } from '../../tests/support/cli.js';
import { openScreen } from '../../tests/support/studio';
import { countingScript, listen } from '../../tests/unattended/pair';
import { FRAME } from '../cues/timing';
import { SHARE } from '../screens/rig';
import type { Section } from '../section';
import { ms } from '../statistics';

const BYTES = 2e9 * SHARE;
const PATIENCE = { timeout: 900_000 };

function read(pid: number | string, file: string): string {
	try {
		return readFileSync(`/proc/${pid}/${file}`, 'utf8');
	} catch {
		return '';
	}
}

/** Bytes, less the system's cache of files. */
const memoryOf = (pids: (number | string)[]) =>
	pids
		.flatMap((pid) => [...read(pid, 'status').matchAll(/^Rss(?:Anon|Shmem):\s*(\d+)/gm)])
		.reduce((sum, [, kilobytes]) => sum + Number(kilobytes) * 1024, 0);

function makeFilm(folder: string): string {
	const [piece, film] = [join(folder, 'piece.mp4'), join(folder, 'film.mp4')];
	make(piece, {
		seconds: 2,
		picture: 'color=gray:s=1280x720:r=30,noise=alls=60:allf=t',
		options: ['-preset', 'ultrafast', '-b:v', '20M']
	});
	const loops = String(Math.ceil(BYTES / statSync(piece).size) - 1);
	execFileSync('ffmpeg', ['-v', 'error', '-stream_loop', loops, '-i', piece, '-c', 'copy', film]);
	return film;
}

export const section: Section = {
	title: 'A large media file',
	order: 87,
	method:
		`A film of ${describeSize(BYTES)} is added to a show in Chromium, and sent to a \`cuewright run\` host whose show sends a UDP cue in every frame. ` +
		'Memory is the greatest rise in the resident memory of the processes, less the cache of files. Lateness is counted from an ideal grid.',
	async run() {
		const cues: { count: number; at: number }[] = [];
		const device = await listen((cue: Buffer) =>
			cues.push({ count: Number(cue), at: performance.now() })
		);
		const [scratch, card] = [
			folderWith(),
			folderWith({ 'show.ami': countingScript(device.address().port) })
		];
		const film = makeFilm(scratch);
		const host = await startHost(['run', card, '--port', '0', '--no-udp']);
		const profile = join(scratch, 'profile');
		// A browser with no profile keeps its files in memory.
		const context = await chromium.launchPersistentContext(profile, launchOptions);
		const browserPids = () =>
			readdirSync('/proc').filter(
				(pid) => /^\d+$/.test(pid) && read(pid, 'cmdline').includes(profile)
			);

		async function measure(step: string, task: () => Promise<unknown>) {
			const pids = browserPids();
			const now = () => [memoryOf(pids), memoryOf([host.child.pid])];
			const [before, began, from] = [now(), performance.now(), cues.length];
			let rises = [0, 0];
			const timer = setInterval(
				() => (rises = now().map((bytes, index) => Math.max(rises[index], bytes - before[index]))),
				200
			);
			await task().finally(() => clearInterval(timer));
			const offsets = cues.slice(from).map(({ count, at }) => at - count * FRAME);
			const late = offsets.map((offset) => offset - Math.min(...offsets));
			return { step, took: performance.now() - began, rises, late };
		}

		try {
			const [page] = context.pages();
			await page.goto(`${host.url}/`);
			await page.getByTitle('Choose the controller').waitFor(PATIENCE);
			await openScreen(page, 'Host');
			await page.getByRole('button', { name: 'Fetch' }).click();
			await page.getByRole('button', { name: 'Simulated', exact: true }).waitFor();
			await openScreen(page, 'Media');
			const [chooser] = await Promise.all([
				page.waitForEvent('filechooser'),
				page.getByRole('button', { name: 'Add files…' }).click()
			]);
			const added = await measure('Added', async () => {
				await chooser.setFiles(film);
				await page.getByRole('rowheader', { name: 'film.mp4' }).waitFor(PATIENCE);
			});
			await openScreen(page, 'Host');
			await page.getByRole('button', { name: 'Send', exact: true }).click();
			const sent = await measure('Sent', async () => {
				await page.getByRole('dialog').getByRole('button', { name: /^Send/ }).click();
				await page.getByRole('dialog').waitFor({ state: 'hidden', ...PATIENCE });
			});
			if (statSync(join(card, 'media/film.mp4')).size !== statSync(film).size)
				throw new Error('The film did not arrive.');

			const steps = [added, sent];
			const missed = (late: number[]) => late.filter((each) => each >= FRAME).length;
			return {
				tables: [
					{
						columns: [
							'Step',
							'Time',
							'More memory, Chromium',
							'More memory, host',
							'Latest cue',
							'Cues a frame late'
						],
						rows: steps.map(({ step, took, rises, late }) => [
							step,
							`${(took / 1000).toFixed(1)} s`,
							...rises.map(describeSize),
							ms(Math.max(...late)),
							missed(late)
						])
					}
				],
				targets: [
					{
						target: 'under 200 MB more memory, in Chromium and in the host',
						met: steps.every(({ rises }) => Math.max(...rises) < 200e6)
					},
					{ target: 'no cue a frame late', met: steps.every(({ late }) => missed(late) === 0) }
				]
			};
		} finally {
			await Promise.all([context.close(), host.stop(), device.close()]);
			for (const folder of [scratch, card]) rmSync(folder, { recursive: true, force: true });
		}
	}
};
