const MOST_UNDO_STEPS = 1000;

export interface Step<State> {
	label: string;
	before: State;
	after: State;
	/** Edits that follow one another with the same key make one step. */
	merge?: unknown;
}

/** Steps between whole states. Immutable states share what did not change, so a step is small. */
export class UndoStack<State> {
	#done: Step<State>[] = [];
	#undone: Step<State>[] = [];

	/** The step that `undo` would take back. */
	get last(): Step<State> | undefined {
		return this.#done.at(-1);
	}

	/** The step that `redo` would make again. */
	get next(): Step<State> | undefined {
		return this.#undone.at(-1);
	}

	get undoLabel(): string | undefined {
		return this.last?.label;
	}

	get redoLabel(): string | undefined {
		return this.next?.label;
	}

	record(step: Step<State>): void {
		const last = this.#done.at(-1);
		if (step.merge !== undefined && last?.merge === step.merge && this.#undone.length === 0) {
			last.after = step.after;
		} else if (this.#done.push(step) > MOST_UNDO_STEPS) {
			this.#done.shift();
		}
		this.#undone = [];
	}

	undo(): State | undefined {
		return move(this.#done, this.#undone)?.before;
	}

	redo(): State | undefined {
		return move(this.#undone, this.#done)?.after;
	}

	/** Forgets a step that can no longer be taken. */
	drop(step: Step<State>): void {
		this.#done = this.#done.filter((other) => other !== step);
		this.#undone = this.#undone.filter((other) => other !== step);
	}
}

function move<Item>(from: Item[], to: Item[]): Item | undefined {
	const item = from.pop();
	if (item) to.push(item);
	return item;
}
