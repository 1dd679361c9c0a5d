import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderWith } from '../../tests/support/cli.js';
import { findProgram } from '../../tests/support/programs.js';
import { sized } from '../section';

export const [WIDTH, HEIGHT] = [640, 360];
/** How much of its full length a section runs for. */
export const SHARE = sized(1, 0.1);

const startedAt = Date.now() - performance.now();
/** Milliseconds since 1970, as ffmpeg stamps its pictures. */
export const wall = () => startedAt + performance.now();

/** The bars on a display began to spell this number at this time. */
export interface Change {
	time: number;
	frame: number;
}

/** A display and a sound card of its own, with a recording of each. */
export class Booth {
	readonly changes: Change[] = [];
	readonly env: Record<string, string> = {};
	readonly #children: ChildProcess[] = [];
	#sound: Buffer[] = [];

	static async open(): Promise<Booth> {
		const lacking = ['ffmpeg', 'Xvfb', 'pulseaudio', 'parec', 'mpv'].filter(
			(name) => !findProgram(name)
		);
		if (lacking.length > 0)
			throw new Error(
				`This section needs ${lacking.join(', ')}. On Debian, install ffmpeg, xvfb, pulseaudio, pulseaudio-utils and mpv.`
			);
		const booth = new Booth();
		await booth.#openDisplay();
		await booth.#openSound();
		return booth;
	}

	start(command: string, args: string[]): ChildProcess {
		const child = spawn(command, args, {
			env: { ...process.env, ...this.env },
			stdio: ['ignore', 'pipe', 'pipe']
		});
		this.#children.push(child);
		return child;
	}

	/** The samples, at 48 kHz, since the last call. */
	takeSound(): Int16Array {
		const bytes = new Uint8Array(Buffer.concat(this.#sound));
		const even = bytes.length - (bytes.length % 2);
		this.#sound = [Buffer.from(bytes.subarray(even))];
		return new Int16Array(bytes.buffer, 0, even / 2);
	}

	close(): void {
		for (const child of this.#children.toReversed()) child.kill();
	}

	async #openDisplay(): Promise<void> {
		const server = this.start('Xvfb', [
			'-displayfd',
			'1',
			'-nolisten',
			'tcp',
			'-screen',
			'0',
			`${WIDTH}x${HEIGHT}x24`
		]);
		server.stderr.resume();
		this.env.DISPLAY = `:${String((await once(server.stdout, 'data'))[0]).trim()}`;

		const grab = `-f x11grab -draw_mouse 0 -framerate 200 -video_size ${WIDTH}x2 -i ${this.env.DISPLAY}+0,${HEIGHT / 2}`;
		const filter = 'scale=16:1:flags=neighbor,format=gray,showinfo=checksum=0';
		const options = `-nostats -copyts -probesize 32 ${grab} -vf ${filter} -fps_mode passthrough -flush_packets 1 -f rawvideo -`;
		const { stdout, stderr } = this.start('ffmpeg', options.split(' '));
		const times: number[] = [];
		let bytes = Buffer.alloc(0);
		const pair = () => {
			for (; bytes.length >= 16 && times.length > 0; bytes = bytes.subarray(16)) {
				const frame = bytes
					.subarray(0, 16)
					.reduce((sum, level, bar) => sum + (level > 128 ? 2 ** bar : 0), 0);
				const time = times.shift();
				if (frame !== this.changes.at(-1)?.frame) this.changes.push({ time, frame });
			}
		};
		stdout.on('data', (piece) => {
			bytes = Buffer.concat([bytes, piece]);
			pair();
		});
		createInterface(stderr).on('line', (line) => {
			const microseconds = / pts: *(\d+) /.exec(line)?.[1];
			if (microseconds) times.push(Number(microseconds) / 1000);
		});
	}

	async #openSound(): Promise<void> {
		const folder = folderWith();
		const socket = join(folder, 'pulse');
		Object.assign(this.env, {
			PULSE_SERVER: `unix:${socket}`,
			PULSE_RUNTIME_PATH: folder,
			PULSE_STATE_PATH: folder
		});
		const modules = [
			`module-native-protocol-unix socket=${socket} auth-anonymous=1`,
			'module-null-sink sink_name=out rate=48000'
		];
		this.start('pulseaudio', [
			'-n',
			'--exit-idle-time=-1',
			'--use-pid-file=no',
			...modules.flatMap((module) => ['-L', module])
		]).stderr.resume();
		while (!existsSync(socket)) await sleep(50);
		await sleep(500);
		const recorder = this.start('parec', [
			'-d',
			'out.monitor',
			'--format=s16le',
			'--rate=48000',
			'--channels=1',
			'--latency-msec=30'
		]);
		recorder.stdout.on('data', (piece) => this.#sound.push(piece));
	}
}
