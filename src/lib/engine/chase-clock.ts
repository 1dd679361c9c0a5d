import { framesPerDay } from '$lib/time/label';
import type { Engine } from './engine';
import type { CompiledSequence } from './program';

/** The timecode less the offset. Past midnight it counts on, until the next day's start is nearer. */
export function chasedTime({ timecode, program }: Engine, sequence: CompiledSequence): number {
	const time = timecode.position - sequence.offset;
	const wrapped = time + framesPerDay(program.time.rate);
	return time < 0 && wrapped - sequence.length < -time ? wrapped : time;
}

/** The clock of an armed sequence, which midnight does not interrupt. */
export class ChaseClock {
	/** What `timecode.travelled` was when this clock read zero. */
	#origin = 0;
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	get time(): number {
		return this.#engine.timecode.travelled - this.#origin;
	}

	/** How long ago the timecode came round to the offset again; negative until it has. */
	get overrun(): number {
		return this.time - framesPerDay(this.#engine.program.time.rate);
	}

	/** Takes its time from the timecode afresh, and gives it. */
	set(sequence: CompiledSequence): number {
		this.#origin = this.#engine.timecode.travelled - chasedTime(this.#engine, sequence);
		return this.time;
	}

	nextDay(): void {
		this.#origin += framesPerDay(this.#engine.program.time.rate);
	}
}
