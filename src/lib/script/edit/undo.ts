const MOST_UNDO_STEPS = 1000;

interface Step<State> {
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

	get undoLabel(): string | undefined {
		return this.#done.at(-1)?.label;
	}

	get redoLabel(): string | undefined {
		return this.#undone.at(-1)?.label;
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

	/** `present`, if given, is what a redo comes back to, for a state that also changes between steps. */
	undo(present?: State): State | undefined {
		const step = move(this.#done, this.#undone);
		if (step && present !== undefined) step.after = present;
		return step?.before;
	}

	redo(present?: State): State | undefined {
		const step = move(this.#undone, this.#done);
		if (step && present !== undefined) step.before = present;
		return step?.after;
	}
}

function move<Item>(from: Item[], to: Item[]): Item | undefined {
	const item = from.pop();
	if (item) to.push(item);
	return item;
}
