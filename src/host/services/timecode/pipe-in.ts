import { constants, createReadStream, existsSync, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '$lib/text/problem';
import { LtcListener, type LtcReport } from '$lib/time/ltc/listener';
import type { PcmFormat } from '$lib/time/wav/pcm';
import { WavReader } from '$lib/time/wav/reader';

/** A stream with no WAV header is what `arecord -t raw -f S16_LE -r 48000` writes. */
const BARE: PcmFormat = { encoding: 's16', littleEndian: true, channels: 1, sampleRate: 48_000 };
const FILE_PIECE = 2048;
/** After a stall of more milliseconds than this, a file plays on from where it was. */
const LONGEST_HURRY = 500;
const REOPEN_AFTER = 200;

export interface LtcInput {
	path: string;
	/** From 1. */
	channel: number;
	/** Called for each new stream. */
	open(): (report: LtcReport) => void;
	failed(error: unknown): void;
}

/** Reads LTC until the function that it returns is called. Throws at once if there is no such path. */
export function readLtcFrom(input: LtcInput): () => void {
	const { path } = input;
	const isPipe = path !== '-' && statSync(path).isFIFO();
	let stream: Readable | undefined;
	let stopped = false;

	function open(): Readable {
		if (path === '-') return process.stdin;
		if (!isPipe) return createReadStream(path, { highWaterMark: FILE_PIECE });
		// As a socket, a pipe waits for its writer without holding a thread, or the exit, up.
		return new Socket({
			fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
			writable: false
		});
	}

	async function read(): Promise<void> {
		do {
			try {
				await decode((stream = open()), input, path !== '-' && !isPipe);
			} catch (error) {
				if (!stopped) input.failed(error);
			}
			// A recorder that is started again writes to the same pipe.
			await sleep(REOPEN_AFTER, undefined, { ref: false });
		} while (isPipe && !stopped && existsSync(path));
	}

	void read();
	return () => {
		stopped = true;
		stream?.destroy();
	};
}

/** A file would be read in an instant, so it is `paced` to play in real time. */
async function decode(stream: Readable, { channel, open }: LtcInput, paced: boolean) {
	const wav = new WavReader(BARE);
	const hear = open();
	let began = performance.now();
	let listener: LtcListener | undefined;
	for await (const piece of stream) {
		const channels = wav.write(piece);
		if (!wav.format || channels.length === 0) continue;
		const samples = channels[channel - 1];
		if (!samples)
			throw new InputError(`There is no channel ${channel}: the audio has ${channels.length}.`);
		const report = (listener ??= new LtcListener(wav.format.sampleRate)).write(samples);
		if (!report) continue;
		if (paced) {
			began = Math.max(began, performance.now() - report.time - LONGEST_HURRY);
			await sleep(Math.max(0, began + report.time - performance.now()));
		}
		hear(report);
	}
}
