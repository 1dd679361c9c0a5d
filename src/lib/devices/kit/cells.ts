import type { ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { valueAsText } from '$lib/values/format';
import { checkTemplate, fillPlaceholder, parseTemplate } from '$lib/values/placeholders';
import type { TimeContext, TypedValue } from '$lib/values/types';
import type { Argument } from '../contract';
import type { CheckedCommand } from './command';

/** The checker has reached a variable, whose value it cannot know. */
export class NotKnownYet extends Error {}

export class CellError extends InputError {
	constructor(
		message: string,
		readonly index: number
	) {
		super(message);
	}
}

const UNKNOWN = 'unknown';
type Cell = TypedValue | typeof UNKNOWN | undefined;

/** The values of a row's Data cells. */
export class Cells {
	constructor(
		private readonly cells: readonly Cell[],
		readonly context: TimeContext,
		private readonly spellings: readonly (string | undefined)[] = []
	) {}

	/** For the checker: the constants, with each variable left unknown. */
	static beforeRunning(args: readonly Argument[], command: CheckedCommand, context: TimeContext) {
		const cells = command.read(args, false);
		return new Cells(
			cells.map((cell, index) => cell ?? (args[index]?.variable && UNKNOWN)),
			context
		);
	}

	has(index: number): boolean {
		return this.cells[index] !== undefined;
	}

	/** The indexes of the cells from `first` on. None may be empty, but for those at the end. */
	from(first: number): number[] {
		const end = this.cells.findLastIndex((cell) => cell !== undefined) + 1;
		return Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
	}

	value(index: number): TypedValue {
		const cell = this.cells[index];
		if (cell === UNKNOWN) throw new NotKnownYet();
		if (!cell) throw new CellError(`Data${index + 1} needs a value.`, index);
		return cell;
	}

	/** As it is stored: frames for a timecode, and 0 or 1 for a Boolean. */
	number(index: number): number {
		return Number(this.value(index).value);
	}

	text(index: number): ByteString {
		const { value, type } = this.value(index);
		return valueAsText(value, type, this.context);
	}

	/** As `text`, but a number is as it was typed: cue 1.10 is not cue 1.1. */
	typed(index: number): ByteString {
		return this.spellings[index] ?? this.text(index);
	}

	/** Lays any `InputError` from `read` at this cell. */
	at<Result>(index: number, read: () => Result): Result {
		try {
			return read();
		} catch (error) {
			if (!(error instanceof InputError) || error instanceof CellError) throw error;
			throw new CellError(error.message, index);
		}
	}

	/** The cell's text with its placeholders filled from `values`, whose indexes it takes out. */
	fill(index: number, values: number[], escape = (text: ByteString) => text): ByteString {
		const template = parseTemplate(this.text(index));
		const wanted = template.filter((part) => typeof part !== 'string');
		const [first] = wanted.slice(values.length);
		if (first) {
			throw new CellError(`There is no value for the placeholder "${first.written}".`, index);
		}
		const parts = template.map((part) => {
			if (typeof part === 'string') return part;
			const from = values.shift() ?? index;
			const value = this.value(from);
			return this.at(from, () => {
				checkTemplate([part], [value.type]);
				// Format's %s spells out control bytes for people to read. A device needs them as they are.
				const raw = part.letter === 's' ? { ...part, letter: 'r' } : part;
				const typed = part.letter === 's' ? this.spellings[from] : undefined;
				const given = typed === undefined ? value : ({ type: 'string', value: typed } as const);
				return escape(fillPlaceholder(raw, given, this.context));
			});
		});
		return parts.join('');
	}

	/** Refuses the values that no placeholder took. */
	noneLeft([extra]: readonly number[]): void {
		if (extra === undefined) return;
		throw new CellError(`Data${extra + 1} has no placeholder, such as %s, to fill.`, extra);
	}
}
