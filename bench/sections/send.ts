import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { diffScripts } from '$lib/script/patch';
import { readScript } from '$lib/script/read';
import { baseOf, planSend, sendPlanned } from '$lib/services/send/plan';
import { formatLabel } from '$lib/time/label';
import { RATES } from '$lib/time/rate';
import { Visitor } from '../../tests/host/visitor';
import { folderWith, startHost } from '../../tests/support/cli.js';
import { countingScript, until } from '../../tests/unattended/pair';
import { FRAME } from '../cues/timing';
import type { Section } from '../section';
import { ms, percentile } from '../statistics';

const MEGABYTES = Number(process.env.BENCH_MEGABYTES ?? 50);
const ROWS = 10_000;
const REPLACEMENTS = 5;

function scriptWith(port: number, edition: number): string {
	const rows = Array.from({ length: ROWS }, (_, row) => {
		const time = formatLabel(row * 3 + edition, RATES['30']);
		return `<event time="${time}" do="Add" data1="own" data2="${edition}"/>`;
	});
	const long = `<sequence name="Rows" autostart="true">${rows.join('\n')}</sequence>`;
	return countingScript(port).replace('</sequences>', `${long}</sequences>`);
}

export const section: Section = {
	title: 'Sending to a running host',
	order: 44,
	method:
		'`cuewright run` sends a numbered UDP cue in every frame, to a process that times them. Meanwhile it is sent a file of ' +
		`${MEGABYTES} MB, as the app sends it and as one \`card.replace\` message, and every row of a running sequence of ` +
		`${ROWS.toLocaleString('en')} rows is replaced ${REPLACEMENTS} times, as an edit and as a Send. \`card.replace\` ends by restarting the show, ` +
		'so its cues are counted up to that.',
	async run() {
		const timer = fork('bench/host/cue-clock.js', { execArgv: [] });
		const [port] = await once(timer, 'message');
		let cues: [count: number, at: number][] = [];
		timer.on('message', (cue) => cues.push(cue as [number, number]));
		let card = new Map([['show.ami', Buffer.from(scriptWith(port, 0))]]);
		const host = await startHost([
			'run',
			folderWith(Object.fromEntries(card)),
			'--port',
			'0',
			'--no-udp'
		]);
		const rows: (string | number)[][] = [];
		let spoilt = 0;

		async function timed(what: string, work: () => Promise<unknown>): Promise<void> {
			await sleep(1000);
			cues = cues.slice(-15);
			const began = performance.now();
			await work();
			const took = performance.now() - began;
			await sleep(200);
			const restart = cues.findIndex(([count], at) => count < cues[at - 1]?.[0]);
			const heard = restart < 0 ? cues : cues.slice(0, restart);
			const offsets = heard.map(([count, at]) => at - count * FRAME);
			const earliest = percentile(offsets, 0);
			const late = offsets.filter((offset) => offset - earliest >= FRAME).length;
			const lost = heard.at(-1)[0] - heard[0][0] + 1 - heard.length;
			spoilt += late + lost;
			rows.push([
				what,
				`${(took / 1000).toFixed(1)} s`,
				heard.length,
				ms(percentile(offsets, 1) - earliest),
				late,
				lost
			]);
		}

		try {
			const show = await new Visitor(host.url).controller();
			await until(() => cues.length > 30);
			async function send(path: string, bytes: Buffer): Promise<void> {
				const base = await baseOf(card);
				card = new Map(card).set(path, bytes);
				const { id } = await sendPlanned(
					show,
					await planSend(show, await show.call('card.list', {}), card, base)
				);
				if (!id) throw new Error('The Send was refused.');
			}
			const editions = (first: number) =>
				Array.from({ length: REPLACEMENTS }, (_, n) => scriptWith(port, first + n));

			await timed('Every row, as an edit', async () => {
				for (const text of editions(1)) {
					const { result } = await show.call('script.apply', {
						base: null,
						patch: diffScripts(undefined, readScript(text).script)
					});
					if (result !== 'applied') throw new Error(`The edit was ${result}.`);
				}
			});
			await timed('Every row, as a Send', async () => {
				for (const text of editions(10)) await send('show.ami', Buffer.from(text));
			});
			await timed(`${MEGABYTES} MB, as a Send`, () =>
				send('web/film.bin', randomBytes(MEGABYTES * 2 ** 20))
			);
			const files = {
				'show.ami': scriptWith(port, 20),
				'web/film.bin': randomBytes(MEGABYTES * 2 ** 20).toString('latin1')
			};
			await timed(`${MEGABYTES} MB, as \`card.replace\``, () =>
				show.call('card.replace', { files })
			);
		} finally {
			await host.stop();
			timer.disconnect();
		}
		return {
			tables: [{ columns: ['Sent', 'Took', 'Cues', 'Latest', 'A frame late', 'Lost'], rows }],
			targets: [{ target: 'no cue lost or a frame late', met: spoilt === 0 }]
		};
	}
};
