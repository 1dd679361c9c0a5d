import type { LogLevel } from '$lib/devices/contract';
import { InputError, messageOf, quote } from '$lib/text/problem';
import { formatValue } from '$lib/values/format';
import { checkLength } from '$lib/values/parse';
import { RANGES, type NumberType, type TypedValue, type Value } from '$lib/values/types';
import { Calendar } from './calendar';
import { ControllerClock } from './clock';
import { slotName } from './compile/symbols';
import { Devices } from './devices';
import { Display } from './display';
import { Effects, type Note, type Origin } from './effects';
import { Outputs } from './outputs';
import type { CompiledRow, CompiledTrigger, Program, Step } from './program';
import { Ramps } from './ramps';
import { seededRandom } from './random';
import type { Run } from './run';
import { SavedVariables } from './saved-variables';
import { Sequencer } from './sequencer';
import { MOST_TEXT_BYTES, Store } from './store';
import { Timecode } from './timecode';
import { Triggers } from './triggers';
import { Waits } from './waits';

export interface EngineOptions {
	/** The wall clock at frame 0, in milliseconds since 1970. */
	wall: number;
	seed: number;
	/** What Save Variable stored before. The engine adds to this map. */
	saved?: Map<string, TypedValue>;
	/** The calendar's stored watermark. */
	watermark?: number;
	secret?(name: string): string;
	/** In seconds; nothing if it is not known. */
	mediaLength?(file: string): number | undefined;
}

interface Arrival {
	cause: string;
	take(engine: Engine): void;
}

/** Runs one compiled script, a frame at a time. It is pure: the same arrivals give the same effects. */
export class Engine {
	program: Program;
	store: Store;
	/** The frame being scanned or, between scans, the next one. */
	frame = 0;
	/** The wall clock in the frame last scanned. */
	wall: number;
	inScan = false;
	/** While set, says which rows to pass over: those that may have run before a crash. */
	mutes: ((row: CompiledRow, run: Run) => boolean) | undefined;
	/** Hears of each arrival, so that one can be answered before its frame. */
	onArrival: (() => void) | undefined;
	readonly effects = new Effects();
	readonly sequences = new Sequencer(this);
	readonly triggers = new Triggers(this);
	readonly outputs = new Outputs(this);
	readonly ramps = new Ramps(this);
	readonly waits = new Waits(this);
	readonly devices = new Devices(this);
	readonly timecode = new Timecode(this);
	readonly clock = new ControllerClock(this);
	readonly display = new Display();
	readonly calendar: Calendar;
	readonly saved: SavedVariables;
	readonly random: () => number;
	readonly secret: (name: string) => string;
	readonly mediaLength: EngineOptions['mediaLength'];
	#arrivals: Arrival[] = [];
	/** The frame whose effects are being gathered, and whose clocks have been moved. */
	#opened = -1;
	#cause = '';
	#source: Origin['source'];
	#takingArrivals = false;

	constructor(program: Program, options: EngineOptions) {
		this.program = program;
		this.wall = options.wall;
		this.store = new Store(program.symbols);
		this.store.onChange = this.waits.changed;
		this.calendar = new Calendar(this, options.watermark);
		this.saved = new SavedVariables(this, options.saved ?? new Map());
		this.random = seededRandom(options.seed);
		this.secret = options.secret ?? (() => '');
		this.mediaLength = options.mediaLength;
		this.clock.refresh(options.wall);
		this.sequences.load();
		this.triggers.load();
		this.calendar.loadTriggers();
		this.arrive('autostart', () => {
			this.devices.load();
			this.devices.announceTriggers();
			for (const { index, source } of this.program.sequences)
				if (source.autostart) this.sequences.control(index, 'start');
			if (program.script.timecode.autostart) this.timecode.start();
		});
	}

	/**
	 * The only way in from outside: `take` runs in step 1 of the next scan, in order of arrival, and
	 * may then use any part of the engine. `cause` is what the log will say made it happen.
	 */
	arrive(cause: string, take: (engine: Engine) => void): void {
		this.#arrivals.push({ cause, take });
		this.onArrival?.();
	}

	get hasArrivals(): boolean {
		return this.#arrivals.length > 0;
	}

	/**
	 * Answers what has arrived, as part of the coming frame, whose wall clock is `wall`. The effects
	 * stay, and that frame's scan adds to them.
	 */
	react(wall: number): Effects {
		if (this.#beginFrame(wall)) {
			this.timecode.tickGenerator();
			this.#tickClock();
		}
		this.#takeArrivals();
		this.inScan = false;
		return this.effects;
	}

	scan(wall: number): Effects {
		const { triggers } = this;
		const first = this.#beginFrame(wall);

		this.because('timecode');
		this.timecode.tickExternal();
		if (first) {
			this.timecode.tickGenerator();
			this.#tickClock();
		} else triggers.notice(triggers.crossed);
		if (this.#arrivals.length > 0) this.#takeArrivals();
		this.devices.wakeDue();

		triggers.fire(triggers.arrived);
		triggers.fire(triggers.carried);
		triggers.fire(triggers.crossed);
		triggers.fireLasting();
		this.calendar.tick(wall);

		this.outputs.runTimers();
		this.ramps.step();
		this.sequences.scan();
		if (triggers.deferred.length > 0) triggers.carried.push(...triggers.deferred.splice(0));
		triggers.notice(triggers.carried);
		return this.#endFrame();
	}

	/** The last scan: it runs no row, and leaves everything safe. */
	shutDown(wall: number, cause: string): Effects {
		this.#beginFrame(wall);
		this.#arrivals.push({ cause, take: () => this.#makeSafe() });
		this.#takeArrivals(false);
		this.#endFrame();
		this.devices.close();
		return this.effects;
	}

	/** Makes the show safe, and then starts the script's `onStopAll`. */
	stopAll(): void {
		this.#makeSafe();
		const { onStopAll } = this.program;
		if (onStopAll) this.sequences.control(onStopAll.index, 'start');
	}

	/** Stops all that moves, and puts the outputs in their safe state. Nothing triggers on that. */
	#makeSafe(): void {
		for (const { index } of this.program.sequences) this.sequences.control(index, 'reset');
		if (this.timecode.generator !== 'stopped') this.timecode.stop();
		this.devices.groups.cancel();
		this.devices.cancel();
		this.outputs.makeSafe();
		this.ramps.endAll();
		this.triggers.cancel();
		this.triggers.lasting = [];
	}

	/** Runs a row. An error in it is logged, and the sequence goes on. */
	perform(step: Step, run: Run | undefined): void {
		try {
			step(this, run);
		} catch (error) {
			this.log('error', messageOf(error));
		}
	}

	/** Gives a slot a value of its own type. A number stops at its limits, and an output's timer ends. */
	assign(slot: number, value: Value): void {
		if (typeof value === 'number') this.assignNumber(slot, value);
		else if (typeof value === 'string') this.#assignText(slot, checkLength(value));
		else if (this.store.ownerOf(slot).kind === 'output') this.outputs.set(slot, value);
		else this.store.set(slot, value);
	}

	assignNumber(slot: number, value: number): void {
		const variable = this.store.ownerOf(slot);
		const { min, max } = RANGES[variable.type as NumberType];
		// Adding zero turns -0 into 0.
		const held = (value < min ? min : value > max ? max : value) + 0;
		if (held !== value && variable.type !== 'percent') {
			const limit = formatValue(held, variable.type, this.program.time);
			this.log(
				'warning',
				`The result is out of range, so ${quote(slotName(variable, slot))} stops at ${limit}.`
			);
		}
		this.ramps.end(slot);
		this.store.set(slot, held);
	}

	/** Whether what runs now is the immediate answer to something that arrived. */
	get reacting(): boolean {
		return this.#takingArrivals || this.sequences.current?.root.startedAt === this.frame;
	}

	/** Names the cause of what follows, outside any row. */
	because(cause: string, source?: Origin['source']): void {
		this.#cause = cause;
		this.#source = source;
	}

	origin(): Origin {
		const run = this.sequences.current;
		if (!run?.row)
			return this.#source ? { cause: this.#cause, source: this.#source } : { cause: this.#cause };
		const source = { sequence: run.sequence.index, row: run.row.index };
		const cause = run.caller ? `${run.rowName}, called by ${run.caller.rowName}` : run.rowName;
		return { cause, source };
	}

	note(level: LogLevel, kind: Note['kind'], subject: string, text: string): void {
		this.effects.notes.push({ level, kind, subject, text, ...this.origin() });
	}

	/** A line from the script itself. */
	log(level: LogLevel, text: string): void {
		this.note(level, 'script', this.sequences.current?.sequence.source.name ?? '', text);
	}

	#assignText(slot: number, text: string): void {
		if (this.store.hasRoomFor(slot, text)) return this.store.set(slot, text);
		const name = quote(slotName(this.store.ownerOf(slot), slot));
		throw new InputError(
			`With ${name}, the strings would hold more than the limit of ${MOST_TEXT_BYTES / 2 ** 20} MB in all.`
		);
	}

	/** Says whether this is the first of the frame's work. */
	#beginFrame(wall: number): boolean {
		this.wall = wall;
		this.inScan = true;
		if (this.#opened === this.frame) return false;
		this.#opened = this.frame;
		this.effects.begin(this.frame);
		return true;
	}

	#tickClock(): void {
		this.clock.tick(this.wall);
		this.triggers.notice(this.triggers.crossed);
	}

	#endFrame(): Effects {
		this.effects.changed = this.store.takeChanged();
		this.outputs.write(this.effects.changed);
		this.devices.flush();
		this.inScan = false;
		this.frame++;
		return this.effects;
	}

	#takeArrivals(answers = true): void {
		this.#takingArrivals = true;
		// The list may grow as it is read: an edit, for one, brings its new devices' links up.
		for (const arrival of this.#arrivals) {
			const immediate = answers && this.program.script.react === 'immediate';
			// Autostart sequences run in their place in the list.
			if (immediate && (this.frame > 0 || arrival !== this.#arrivals[0])) this.#answer(arrival);
			else this.#take(arrival);
		}
		this.#arrivals = [];
		this.#takingArrivals = false;
	}

	#take({ cause, take }: Arrival): void {
		this.because(cause);
		this.perform(take, undefined);
		this.triggers.notice(this.triggers.arrived);
	}

	/** Each message of one read is answered in turn, so it does not matter how the link packed them. */
	#answer(arrival: Arrival): void {
		const { triggers } = this;
		let later: CompiledTrigger[][] = [];
		this.#answerOne(() => {
			this.#take(arrival);
			later = triggers.takeLaterMessages();
			triggers.fire(triggers.arrived);
		});
		for (const firing of later) this.#answerOne(() => triggers.fire(firing));
	}

	/** A frame in small: one arrival's triggers, the rows that those start, and their outputs. */
	#answerOne(take: () => void): void {
		const { triggers } = this;
		this.sequences.answer(take, () => this.ramps.step());
		triggers.notice(triggers.deferred);
		this.outputs.write(this.store.changed);
		this.devices.flush();
	}
}
