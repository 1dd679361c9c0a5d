import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { bars, make, wave } from '../../scripts/ffmpeg.js';
import { launchOptions } from '../../tests/support/chromium.js';
import { folderWith, startHost } from '../../tests/support/cli.js';
import { callAsAdministrator } from '../../tests/support/staff.js';
import { listen } from '../../tests/unattended/pair';
import { HEIGHT, wall, WIDTH, type Booth } from './rig';

/** Clips number their frames from a multiple of this, so black is no clip's frame. */
export const FIRST = 16_384;

export interface Player {
	/** Resolves to the time at which the cue was given. */
	play(file: string, loop: boolean): Promise<number>;
	close(): Promise<unknown>;
}

/** A card folder whose clips have a tone, and frames that carry their numbers. */
export function cardWith(clips: Record<string, { seconds: number; first: number }>): string {
	const card = folderWith();
	for (const [name, { seconds, first }] of Object.entries(clips)) {
		const [picture, sound] = [bars(`${WIDTH}x${HEIGHT}`, first), wave('0.4*sin(2*PI*500*t)')];
		make(join(card, 'media', name), {
			seconds,
			picture,
			sound,
			options: ['-preset', 'ultrafast', '-g', '30']
		});
	}
	return card;
}

export async function openPage(booth: Booth, url: string) {
	const context = await chromium.launchPersistentContext(folderWith(), {
		...launchOptions,
		headless: false,
		viewport: null,
		env: { ...process.env, ...booth.env },
		ignoreDefaultArgs: ['--mute-audio', '--enable-automation'],
		args: [
			...launchOptions.args,
			'--test-type',
			'--kiosk',
			'--window-position=0,0',
			`--window-size=${WIDTH},${HEIGHT}`,
			'--autoplay-policy=no-user-gesture-required'
		]
	});
	const [page] = context.pages();
	await page.goto(url);
	return page;
}

/** A cue is a row of a running sequence. A datagram from the same frame gives its time. */
export async function cuewright(card: string, files: string[], booths: Booth[]) {
	let cued: (time: number) => void = () => {};
	const witness = await listen(() => cued(wall()));
	const sequences = files.flatMap((file) =>
		['Play', 'Loop'].map(
			(event) => `<sequence name="${event}${file.replace('.', '')}">
				<event time="00:00:00.02" device="Wall" do="${event}" data1='"${file}"'/>
				<event time="00:00:00.02" do="Message Out" data1="Witness" data2='"go"'/>
			</sequence>`
		)
	);
	const script = `<script><devices>
		<device name="Wall" product="screen.prd"/>
		<device name="Witness" port="udp" host="127.0.0.1" remotePort="${witness.address().port}"/>
	</devices><sequences>${sequences.join('')}</sequences></script>`;
	writeFileSync(join(card, 'show.ami'), script);
	const host = await startHost(['run', card, '--port', '0', '--no-udp']);
	const pages = await Promise.all(
		booths.map((booth) => openPage(booth, `${host.url}/screen/?name=Wall`))
	);
	return {
		pages,
		play(file: string, loop: boolean) {
			const sequence = `${loop ? 'Loop' : 'Play'}${file.replace('.', '')}`;
			void callAsAdministrator(host, 'sequence.control', { sequence, action: 'start' });
			return new Promise<number>((resolve) => (cued = resolve));
		},
		close: () =>
			Promise.all([...pages.map((page) => page.context().close()), host.stop(), witness.close()])
	};
}

const BARE = `<body style="margin:0;background:#000;overflow:hidden"><video style="width:100vw;height:100vh"></video><script>
	const video = document.querySelector('video');
	new EventSource('cues').onmessage = ({ data }) => Object.assign(video, JSON.parse(data)).play();
</script>`;

export async function bareVideo(card: string, booth: Booth): Promise<Player> {
	let cues: ServerResponse | undefined;
	const server = createServer(({ url, headers }, response) => {
		if (url === '/cues')
			return (cues = response.writeHead(200, {
				'content-type': 'text/event-stream'
			})).flushHeaders();
		if (!/^\/\w+\.mp4$/.test(url))
			return void response.setHeader('content-type', 'text/html').end(BARE);
		const bytes = readFileSync(join(card, 'media', url));
		const start = Number(/\d+/.exec(headers.range ?? '')?.[0] ?? 0);
		response
			.writeHead(206, { 'content-range': `bytes ${start}-${bytes.length - 1}/${bytes.length}` })
			.end(bytes.subarray(start));
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	const page = await openPage(booth, `http://127.0.0.1:${server.address().port}/`);
	return {
		async play(src, loop) {
			cues.write(`data: ${JSON.stringify({ src, loop })}\n\n`);
			return wall();
		},
		close: () =>
			page
				.context()
				.close()
				.then(() => server.close())
	};
}

export async function mpv(card: string, booth: Booth): Promise<Player> {
	const path = join(folderWith(), 'mpv');
	const options = `--no-config --really-quiet --idle --force-window --keep-open --no-osc --vo=x11 --ao=pulse --geometry=${WIDTH}x${HEIGHT}+0+0`;
	const child = booth.start('mpv', [...options.split(' '), `--input-ipc-server=${path}`]);
	while (!existsSync(path)) await sleep(50);
	const socket = connect(path).resume();
	const tell = (...command: unknown[]) => socket.write(`${JSON.stringify({ command })}\n`);
	return {
		async play(file, loop) {
			tell('set_property', 'loop-file', loop ? 'inf' : 'no');
			tell('loadfile', join(card, 'media', file));
			tell('set_property', 'pause', false);
			return wall();
		},
		close: async () => [socket.destroy(), child.kill()]
	};
}
