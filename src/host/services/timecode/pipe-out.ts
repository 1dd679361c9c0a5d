import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { EXPORT_SAMPLE_RATE } from '$lib/time/ltc/export';
import { LtcGenerator, type LtcCue } from '$lib/time/ltc/generator';
import { toPcm16 } from '$lib/time/wav/writer';
import { errorCode } from './files';

const SAMPLES_A_MILLISECOND = EXPORT_SAMPLE_RATE / 1000;
/** After a longer stall, the audio that was missed is left out. */
const LONGEST_PIECE = 2 * EXPORT_SAMPLE_RATE;
/** No player has the pipe open, it has left, or it is not keeping up. */
const PASSING_FAULTS = ['ENXIO', 'EPIPE', 'EAGAIN'];
const FLAGS = constants.O_WRONLY | constants.O_CREAT | constants.O_TRUNC | constants.O_NONBLOCK;

/** Writes LTC as the show's frames pass. It never waits, so a missing player cannot hold a frame up. */
export class LtcPipe {
	readonly #path: string;
	readonly #generator = new LtcGenerator(EXPORT_SAMPLE_RATE);
	#file: number | undefined;
	#written: number | undefined;

	/** Throws if the path cannot be written. */
	constructor(path: string) {
		this.#path = path;
		this.#write(new Uint8Array());
	}

	/** Writes on up to a time, in milliseconds on the same clock as the cue's. */
	advance(cue: LtcCue | undefined, until: number): void {
		const end = Math.round(until * SAMPLES_A_MILLISECOND);
		const start = Math.max(this.#written ?? end, end - LONGEST_PIECE);
		const samples = new Float32Array(Math.max(0, end - start));
		this.#written = start + samples.length;
		this.#generator.follow(cue);
		this.#generator.render(samples, start);
		this.#write(toPcm16(samples));
	}

	close(): void {
		if (this.#file !== undefined) closeSync(this.#file);
		this.#file = undefined;
	}

	#write(bytes: Uint8Array): void {
		try {
			writeSync((this.#file ??= openSync(this.#path, FLAGS)), bytes);
		} catch (error) {
			if (!PASSING_FAULTS.includes(errorCode(error))) throw error;
			if (errorCode(error) === 'EPIPE') this.close();
		}
	}
}
