import { createContext } from 'svelte';
import type { FindProduct } from '$lib/devices/contract';
import { productFinder } from '$lib/engine/compile/compile';
import { applyRecipe, withSequence, type Recipe } from '$lib/script/edit/recipe';
import { UndoStack, type Step } from '$lib/script/edit/undo';
import { mergeScripts } from '$lib/script/merge';
import { TaskQueue } from '$lib/runtime/task-queue';
import type { Script, Sequence } from '$lib/script/model';
import { messageOf, quote } from '$lib/text/problem';
import { RATES, type Rate } from '$lib/time/rate';
import { toast } from '$lib/ui/kit/toast.svelte';
import { Checker } from './checker.svelte';
import type { OpenCard } from './open-card.svelte';
import { Workspace } from './workspace.svelte';

export interface Selection {
	/** Indexes from 0. */
	sequence: number;
	/** In rising order. */
	rows: readonly number[];
}

export interface EditOptions {
	/** What is selected afterwards. Undo and redo bring the selection back with the script. */
	select?: Partial<Selection>;
	/** Edits that follow one another with the same key are undone together, as for a drag. */
	merge?: unknown;
	/** Makes, or takes back, the part of the edit that lies outside the script. */
	outside?(applied: boolean): void;
}

/** An edit to another of the card's files. Each way rejects, with the reason, if it cannot be done. */
export interface CardStep {
	label: string;
	undo(): Promise<void> | void;
	redo(): Promise<void> | void;
}

type Snapshot =
	| { script: Script; selection: Selection; outside?: () => void }
	| { enter(): Promise<void> | void };

/** The open show's active script, as every screen reads and edits it. */
export class ShowDocument {
	readonly showId: string;
	/** The script's path on the card. */
	readonly path: string;
	readonly card: OpenCard;
	readonly checker: Checker;
	readonly workspace = new Workspace();
	/** Runs the part of an edit that lies outside the script, once the controller has the rest. */
	onceApplied: (run: () => void) => void = (run) => run();
	readonly #cardSteps = new TaskQueue();
	readonly #steps = new UndoStack<Snapshot>();
	#script: Script;
	#selection = $state.raw<Selection>({ sequence: 0, rows: [] });
	#labels = $state.raw<{ undo?: string; redo?: string }>({});

	constructor(
		card: OpenCard,
		path: string,
		script: Script,
		/** What a staff page's address needs to reach this show: `?show=ID`, or nothing on a host. */
		readonly staffQuery: '' | `?${string}`
	) {
		this.showId = card.showId;
		this.card = card;
		this.path = path;
		this.#script = $state.raw(script);
		this.checker = new Checker(
			() => this.#script,
			(name) => card.findProduct(name)
		);
	}

	/** Never changed in place: each edit makes a new one, which shares all that the edit left alone. */
	get script(): Script {
		return this.#script;
	}

	get rate(): Rate {
		return RATES[this.#script.rate];
	}

	get selection(): Selection {
		return this.#selection;
	}

	/** The selected sequence; nothing in a script that has none. */
	get sequence(): Sequence | undefined {
		return this.#script.sequences[this.#selection.sequence];
	}

	get undoLabel(): string | undefined {
		return this.#labels.undo;
	}

	get redoLabel(): string | undefined {
		return this.#labels.redo;
	}

	/** Looks inside the script, then on the card, then in the library. */
	readonly findProduct: FindProduct = (name) =>
		productFinder(this.#script, (wanted) => this.card.findProduct(wanted))(name);

	select(sequence: number, rows: readonly number[] = []): void {
		const { sequences } = this.#script;
		const index = Math.max(0, Math.min(sequence, sequences.length - 1));
		const count = sequences[index]?.rows.length ?? 0;
		const existing = rows.filter((row) => row >= 0 && row < count);
		this.#selection = { sequence: index, rows: existing.sort((a, b) => a - b) };
	}

	selectRows(rows: readonly number[]): void {
		this.select(this.#selection.sequence, rows);
	}

	/** `label` completes "Undo …": `add variable`. */
	edit(label: string, recipe: Recipe<Script>, options?: EditOptions): void {
		this.replace(label, applyRecipe(this.#script, recipe), options);
	}

	/** Edits the selected sequence. Returns false, and says why, if it is locked. */
	editSequence(label: string, recipe: Recipe<Sequence>, options?: EditOptions): boolean {
		const { sequence } = this;
		return !!sequence && this.replaceSequence(label, applyRecipe(sequence, recipe), options);
	}

	/** As `editSequence`, for the result of a pure function. */
	replaceSequence(label: string, sequence: Sequence, options?: EditOptions): boolean {
		if (!this.mayEditSequence()) return false;
		this.replace(label, withSequence(this.#script, this.#selection.sequence, sequence), options);
		return true;
	}

	mayEditSequence(): boolean {
		const { sequence } = this;
		if (sequence?.locked) toast(`${quote(sequence.name)} is locked. Unlock it to edit it.`, 'warn');
		return sequence?.locked === false;
	}

	/** As `edit`, for the result of a pure function. */
	replace(label: string, script: Script, { select, merge, outside }: EditOptions = {}): void {
		const before = {
			script: this.#script,
			selection: this.#selection,
			outside: outside && (() => outside(false))
		};
		const { sequence = before.selection.sequence, rows } = select ?? {};
		this.#script = script;
		this.select(
			sequence,
			rows ?? (sequence === before.selection.sequence ? before.selection.rows : [])
		);
		if (script === before.script) return;
		const after = { script, selection: this.#selection, outside: outside && (() => outside(true)) };
		this.#steps.record({ label, before, after, merge });
		if (after.outside) this.onceApplied(after.outside);
		this.#noteLabels();
	}

	/** Adds an edit that was made to a panel or a schedule to the one Undo. */
	record({ label, undo, redo }: CardStep): void {
		this.#steps.record({ label, before: { enter: undo }, after: { enter: redo } });
		this.#noteLabels();
	}

	/** Takes in another editor's changes. They are not this user's to undo, and the selection stays on its rows. */
	absorb(script: Script): void {
		const { sequence, rows } = this.#selection;
		const was = this.sequence;
		if (script === this.#script) return;
		this.#script = script;
		const named = script.sequences.findIndex(({ name }) => name === was?.name);
		const now = script.sequences[named];
		if (named === sequence && now?.rows.length === was?.rows.length) return;
		const moved = (row: number) => {
			const at = now?.rows.findIndex((other) => other === was?.rows[row]) ?? -1;
			return at < 0 ? row : at;
		};
		this.select(named < 0 ? sequence : named, rows.length === 1 ? rows.map(moved) : []);
	}

	undo(): void {
		const step = this.#steps.last;
		this.#steps.undo();
		if (step) this.#turn(step, step.after, step.before, 'Undone');
	}

	redo(): void {
		const step = this.#steps.next;
		this.#steps.redo();
		if (step) this.#turn(step, step.before, step.after, 'Redone');
	}

	#turn(step: Step<Snapshot>, from: Snapshot, to: Snapshot, word: string): void {
		const refuse = (reason: string) => {
			this.#steps.drop(step);
			this.#noteLabels();
			toast(`Not ${word.toLowerCase()}: ${step.label}. ${reason}`, 'warn');
		};
		this.#noteLabels();
		if ('enter' in to) {
			// Its screen may not be the one that is open.
			this.#cardSteps
				.run(async () => to.enter())
				.then(
					() => toast(`${word}: ${step.label}.`),
					(error) => refuse(messageOf(error))
				);
		} else if ('script' in from) {
			const { script, clashed } =
				from.script === this.#script
					? { script: to.script, clashed: false }
					: mergeScripts(from.script, to.script, this.#script);
			if (clashed) return refuse('Someone else has changed it since.');
			this.#script = script;
			this.select(to.selection.sequence, to.selection.rows);
			if (to.outside) this.onceApplied(to.outside);
		}
	}

	#noteLabels(): void {
		this.#labels = { undo: this.#steps.undoLabel, redo: this.#steps.redoLabel };
	}
}

/** The shell makes its screens anew for each show and script, so a component may keep what it gets. */
export const [useDocument, provideDocument] = createContext<ShowDocument>();
