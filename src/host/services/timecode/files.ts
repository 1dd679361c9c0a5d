import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { InputError, messageOf } from '$lib/text/problem';
import { twoDigits } from '$lib/time/label';
import { LtcDecoder, type LtcFrame } from '$lib/time/ltc/decoder';
import { RateDetector } from '$lib/time/ltc/rate-detector';
import { formatUserBits } from '$lib/time/ltc/word';
import { WavReader } from '$lib/time/wav/reader';
import { reportProblems } from '../../report';

const FAULTS: Record<string, string> = {
	ENOENT: 'There is no such file or folder.',
	EISDIR: 'This is a folder, not a file.',
	EACCES: 'Permission is denied.',
	ENOSPC: 'The disk is full.'
};

export function errorCode(error: unknown): string {
	return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function fileFault(error: unknown): string {
	return FAULTS[errorCode(error)] ?? messageOf(error);
}

function reportFault(file: string, error: unknown): void {
	reportProblems(file, [{ severity: 'error', message: fileFault(error) }]);
}

export async function writeAudio(file: string, pieces: Iterable<Uint8Array>): Promise<void> {
	try {
		await pipeline(pieces, file === '-' ? process.stdout : createWriteStream(file));
	} catch (error) {
		reportFault(file, error);
	}
}

/** One channel's frames, as the lines that will be printed if it is the one with the timecode. */
class Listing {
	readonly lines: string[] = [];
	readonly decoder: LtcDecoder;
	readonly #rates: RateDetector;

	constructor(sampleRate: number) {
		this.decoder = new LtcDecoder(sampleRate);
		this.#rates = new RateDetector(sampleRate);
	}

	add(frames: readonly LtcFrame[]): void {
		for (const frame of frames) {
			const { hours, minutes, seconds, frames } = frame.label;
			const label = `${[hours, minutes, seconds].map(twoDigits).join(':')}.${twoDigits(frames)}`;
			const sample = Math.max(0, Math.round(frame.start));
			const rate = this.#rates.add(frame).name;
			this.lines.push([label, sample, rate, formatUserBits(frame.userBits)].join('\t'));
		}
	}
}

export async function printTimecode(file: string, channel: number | undefined): Promise<void> {
	try {
		const listings = await listChannels(file, channel);
		const [best] = listings.map(({ lines }) => lines).sort((one, two) => two.length - one.length);
		if (!best?.length) {
			const where = channel === undefined ? 'this audio' : `channel ${channel}`;
			throw new InputError(`No timecode was found in ${where}.`);
		}
		console.log(best.join('\n'));
	} catch (error) {
		reportFault(file, error);
	}
}

async function listChannels(file: string, only: number | undefined): Promise<Listing[]> {
	const wav = new WavReader();
	const listings: Listing[] = [];
	for await (const piece of file === '-' ? process.stdin : createReadStream(file)) {
		const channels = wav.write(piece);
		if (!wav.format) continue;
		const { sampleRate, channels: count } = wav.format;
		if (only !== undefined && only > count) {
			throw new InputError(`There is no channel ${only}: the file has ${count}.`);
		}
		(only === undefined ? channels : channels.slice(only - 1, only)).forEach((samples, index) => {
			const listing = (listings[index] ??= new Listing(sampleRate));
			listing.add(listing.decoder.write(samples));
		});
	}
	wav.end();
	for (const listing of listings) listing.add(listing.decoder.end());
	return listings;
}
