import { InputError, quote } from '$lib/text/problem';
import type { Value } from '$lib/values/types';
import { Agenda } from './agenda';
import { DEEPEST_CALL } from './compile/calls';
import type { NamedSequence } from './compile/symbols';
import type { Engine } from './engine';
import { NO_LOCALS } from './locals';
import type { SequenceAction } from './program';
import { firstRowFrom, Run } from './run';

/** Both those that run at once, and those that may begin in one frame. */
export const MOST_COPIES = 10_000;
/** Calls within calls could otherwise keep one frame busy for ever. */
export const MOST_CALLED_ROWS = 200_000;

/** All the sequences of a running script. */
export class Sequencer {
	/** One for each of the script's sequences, in its order. */
	runs: Run[] = [];
	/** The one whose rows are running now. */
	current: Run | undefined;
	/** Those that are running or armed. */
	readonly active = new Set<Run>();
	/** Those that a Call is running. */
	readonly copies = new Set<Run>();
	/** How much the copies have done in this frame. */
	readonly called = { copies: 0, rows: 0 };
	readonly #armed = new Set<Run>();
	readonly #agenda = new Agenda();
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	/** Whether rows are being run. */
	get scanning(): boolean {
		return this.#agenda.scanning;
	}

	/** Makes a run for each of the program's sequences, but for those that `kept` carries over. */
	load(kept: ReadonlyMap<number, Run> = new Map()): void {
		const engine = this.#engine;
		this.runs = engine.program.sequences.map(
			(sequence) => kept.get(sequence.index) ?? new Run(sequence, engine, this.#agenda)
		);
	}

	find(name: string): Run | undefined {
		const named = this.#engine.program.symbols.find(name);
		return named?.kind === 'sequence' ? this.runs[named.index] : undefined;
	}

	control(index: number, action: SequenceAction): void {
		const run = this.runs[index];
		if (!run || run.sequence.source.disabled) return;
		if (action === 'stopLoop') {
			run.lastPass = true;
			for (const copy of this.copies) if (copy.sequence.index === index) copy.lastPass = true;
		} else if (action === 'start' || run.state !== 'stopped') run.send({ type: action });
	}

	/** What a row means by a sequence's name. A copy that names its own sequence means itself. */
	runOf(named: NamedSequence): Run | undefined {
		const { index } = named.bound?.(this.#engine) ?? named;
		return this.current?.sequence.index === index ? this.current : this.runs[index];
	}

	/** A row's Start, Pause, Reset or Stop Loop. */
	command(named: NamedSequence, action: SequenceAction): void {
		const run = this.runOf(named);
		if (run?.caller && action === 'reset') run.send({ type: action });
		else if (run?.caller && action === 'stopLoop') run.lastPass = true;
		else if (run?.caller && action === 'pause') run.root.send({ type: action });
		else if (run) this.control(run.sequence.index, action);
	}

	/** With no caller, as when one event is run by hand, the sequence itself starts with the arguments. */
	call(caller: Run | undefined, index: number, args: readonly (Value | undefined)[]): void {
		const own = this.runs[index];
		if (!own || own.sequence.source.disabled) return;
		if (caller) this.#checkRoom(caller, own);
		else for (const action of ['reset', 'start'] as const) this.control(index, action);
		const run = caller?.call(own.sequence) ?? own;
		this.asIfIn(run, () =>
			args.forEach((value, place) => value !== undefined && this.#engine.assign(~place, value))
		);
	}

	#checkRoom(caller: Run, { sequence }: Run): void {
		const { called, copies } = this;
		const reason =
			(copies.size >= MOST_COPIES && `${MOST_COPIES} copies are running`) ||
			(caller.depth >= DEEPEST_CALL && `calls nest ${DEEPEST_CALL} deep`) ||
			(++called.copies > MOST_COPIES && `${MOST_COPIES} calls were made in this frame`) ||
			(called.rows > MOST_CALLED_ROWS && `calls have run ${MOST_CALLED_ROWS} rows in this frame`);
		if (reason)
			throw new InputError(
				`${quote(sequence.source.name)} was not called: ${reason}, which is the limit.`
			);
	}

	/** Makes it the one whose rows are running, and whose parameters and locals are meant. */
	enter(run: Run | undefined): void {
		this.current = run;
		this.#engine.store.locals = run ? run.locals : NO_LOCALS;
	}

	/** Lets `act` use a sequence's parameters and locals, outside its rows. */
	asIfIn<Result>({ locals }: Pick<Run, 'locals'>, act: () => Result): Result {
		const { store } = this.#engine;
		const before = store.locals;
		store.locals = locals;
		try {
			return act();
		} finally {
			store.locals = before;
		}
	}

	/** Moves a sequence's clock. A stopped one is left paused there; a timecode one does not move. */
	jump(index: number, clock: number): void {
		const run = this.runs[index];
		if (!run || run.sequence.source.disabled || run.chases()) return;
		const stopped = run.state === 'stopped';
		const next = firstRowFrom(run.sequence, run.sequence.source.clock === 'logical' ? 0 : clock);
		run.place({
			state: stopped ? 'paused' : run.state,
			next,
			clock,
			delay: 0,
			lastPass: !stopped && run.lastPass
		});
	}

	/** In a scan, the clock in this frame; between scans, the clock in the frame just scanned. */
	clockOf(index: number): number {
		const { frame, inScan } = this.#engine;
		return this.runs[index]?.clockAt(inScan ? frame : frame - 1) ?? 0;
	}

	timecodeMoved(jumped: boolean): void {
		for (const run of this.#armed) {
			if (jumped) run.arm();
			else run.chase();
		}
	}

	stateChanged(run: Run): void {
		const { state } = run;
		this.#armed[state === 'armed' ? 'add' : 'delete'](run);
		this.active[state === 'armed' || state === 'running' ? 'add' : 'delete'](run);
		const { program, triggers, waits } = this.#engine;
		const { name } = run.sequence.source;
		this.#engine.note('info', 'sequence', name, state);
		const named = program.symbols.find(name);
		if (named?.kind !== 'sequence') return;
		triggers.stateChanged(named.state);
		waits.changed(named.state);
	}

	/** For an engine that only mirrors another, and is never scanned. */
	forgetWakes(): void {
		this.#agenda.scan(this.#engine.frame, () => {});
	}

	scan(): void {
		this.#agenda.scan(this.#engine.frame, this.#advance);
		this.enter(undefined);
		this.called.copies = this.called.rows = 0;
	}

	/** Runs at once the rows of whatever `take` starts, or releases from waiting for a reply. */
	answer(take: () => void, beforeRows: () => void): void {
		const agenda = this.#agenda;
		agenda.early = true;
		take();
		if (agenda.prompted) {
			beforeRows();
			agenda.answer(this.#advance);
			this.enter(undefined);
		}
		agenda.early = false;
	}

	readonly #advance = (run: Run): void => {
		this.enter(run);
		run.advance(this.#engine.frame);
	};
}
