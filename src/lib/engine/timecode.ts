import { framesBetween, wrapToDay } from '$lib/time/day';
import { framesPerDay } from '$lib/time/label';
import { CONTROLLER_SLOTS } from './controller-variables';
import type { Engine } from './engine';

/** External timecode in the next frame. A running one then counts on by itself, one a frame. */
export interface TimecodeReading {
	/** Absent to stay where it is. */
	frames?: number;
	running: boolean;
}

/** A step of up to this many frames, either way, is uneven timecode. A longer one is a jump. */
export const LONGEST_SLIP = 6;

/** The controller's one timecode, read or generated, and the rules by which sequences chase it. */
export class Timecode {
	position = 0;
	/** The position, but counting on through midnight until the timecode next jumps. */
	travelled = 0;
	running = false;
	generator: 'stopped' | 'running' | 'paused' = 'stopped';
	/** Whether external readings count. They also do not while the generator is in use. */
	listening = true;
	#known = false;
	/** The first time whose rows have not run, counted as `travelled` is. */
	#unspent = 0;
	#atEnd: 'loop' | 'stop' | 'pause' = 'loop';
	#external: TimecodeReading = { running: false };
	#reading: TimecodeReading | undefined;
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	/** Whether the generator will go back to its start after its end. */
	get loops(): boolean {
		return this.#engine.program.script.timecode.loop && this.#atEnd === 'loop';
	}

	/** Of several readings between two scans, the last position counts. */
	read({ frames, running }: TimecodeReading): void {
		this.#reading = { frames: frames ?? this.#reading?.frames, running };
	}

	/** Runs first in a scan, so that everything in the frame sees one time. */
	tickExternal(): void {
		if (this.#reading || this.#external.running) this.#followExternal();
	}

	/** Runs before anything else of its frame, even an arrival that is answered early. */
	tickGenerator(): void {
		if (this.generator === 'running') this.#generate();
	}

	/** Timecode Start. */
	start(): void {
		const { timecode, script } = this.#engine.program;
		this.listening = true;
		if (script.timecode.mode === 'read' || this.generator === 'running') return;
		const fromTop = this.generator === 'stopped';
		this.generator = 'running';
		this.#atEnd = 'loop';
		this.#moveTo(fromTop ? (timecode.preroll ?? timecode.start) : this.position, true, fromTop);
	}

	/** `ES`: starts the generator, or listens, as the script is set up. */
	enable(): void {
		if (this.#engine.program.timecode.generates) return this.start();
		this.listening = true;
		if (this.generator === 'paused') this.start();
	}

	/** Timecode Pause, and `IS`. */
	pause(): void {
		if (this.generator === 'running') this.generator = 'paused';
		else if (this.generator === 'stopped') this.listening = false;
		this.#moveTo(this.position, false);
	}

	/** `DS`: halts where it is, and ignores the input. */
	disable(): void {
		this.generator = 'stopped';
		this.listening = false;
		this.#moveTo(this.position, false);
	}

	/** Timecode Stop. */
	stop(): void {
		const { generates, start } = this.#engine.program.timecode;
		const generated = generates || this.generator !== 'stopped';
		this.generator = 'stopped';
		this.listening = generated;
		this.#moveTo(generated ? start : this.position, false);
	}

	/** Timecode Stop Loop, or with `pause`, `PS`. */
	stopLoop(then: 'stop' | 'pause' = 'stop'): void {
		this.#atEnd = then;
	}

	/** Puts the generator where another controller's was, one frame on if it was running. */
	continueFrom(generator: Timecode['generator'], position: number): void {
		this.generator = generator;
		if (generator === 'stopped') return;
		this.#moveTo(position, false, true);
		if (generator === 'running') this.#generate();
	}

	/** Timecode Set, and `CT`. */
	set(frames: number): void {
		const { timecode, time } = this.#engine.program;
		if (this.generator === 'stopped' && timecode.generates) this.generator = 'paused';
		this.#moveTo(frames % framesPerDay(time.rate), this.running);
	}

	#followExternal(): void {
		const { program } = this.#engine;
		const { frames } = this.#external;
		const running = this.#reading?.running ?? true;
		const counted =
			running && frames !== undefined ? (frames + 1) % framesPerDay(program.time.rate) : frames;
		const position = this.#reading?.frames ?? counted;
		this.#external = { frames: position, running };
		this.#reading = undefined;
		const heard =
			this.listening && this.generator === 'stopped' && program.script.timecode.mode !== 'generate';
		if (heard && position !== undefined) this.#moveTo(position, running);
	}

	#generate(): void {
		const { timecode, script, time } = this.#engine.program;
		const first = timecode.preroll ?? timecode.start;
		const beforeMidnight = first > timecode.end && this.position >= first;
		// With no end given, it runs through midnight as a clock does.
		if (this.position < timecode.end || beforeMidnight || script.timecode.end === '') {
			return this.#moveTo((this.position + 1) % framesPerDay(time.rate), true);
		}
		const then = script.timecode.loop ? this.#atEnd : 'stop';
		if (then !== 'loop') this.generator = then === 'stop' ? 'stopped' : 'paused';
		this.#moveTo(
			then === 'stop' ? this.position : timecode.start,
			then === 'loop',
			then !== 'stop'
		);
	}

	#moveTo(position: number, running: boolean, rewound = false): void {
		const { store, sequences, triggers, program } = this.#engine;
		const { rate } = program.time;
		const moved = framesBetween(this.position, position, rate);
		const step = Math.abs(moved);
		// A parked source fires nothing, so even its smallest move is a jump.
		const jumped = rewound || (running ? !this.#known || step > LONGEST_SLIP : step > 0);
		this.#known ||= running || jumped;
		this.position = position;
		this.travelled = jumped ? position : this.travelled + moved;
		this.running = running;
		store.set(CONTROLLER_SLOTS.LTC, position);
		store.set(CONTROLLER_SLOTS.LTCRunning, running);

		if (jumped) this.#unspent = position;
		sequences.timecodeMoved(jumped);
		if (!running || this.travelled < this.#unspent) return;
		const from = position - (this.travelled - this.#unspent);
		this.#unspent = this.travelled + 1;
		if (from < 0) triggers.timecodePassed(wrapToDay(from, rate), framesPerDay(rate) - 1);
		triggers.timecodePassed(Math.max(0, from), position);
	}
}
