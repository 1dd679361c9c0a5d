/** One part of a value that is set with the wheel. */
export interface Dial {
	choices: readonly string[];
	at: number;
	/** Written after it. */
	separator: string;
}

/** A value that is entered a part at a time. */
export interface Entry {
	dials: Dial[];
	/** Parts that are done are starred out, and a blank ends it. */
	secret?: boolean;
}

/** Splits `13:45:00` into a dial for each number, each with its range. */
export function numberEntry(text: string, ranges: readonly (readonly [number, number])[]): Entry {
	const parts = [...text.matchAll(/(\d+)(\D*)/g)];
	const dials = ranges.map(([min, max], index) => {
		const [, digits = '0', separator = ''] = parts[index] ?? [];
		const width = String(max).length;
		const choices = Array.from({ length: max - min + 1 }, (_, at) =>
			String(min + at).padStart(width, '0')
		);
		return { choices, at: Math.min(Math.max(Number(digits), min), max) - min, separator };
	});
	return { dials };
}

const PASSWORD_LENGTH = 24;
const PASSWORD_CHARACTERS = [
	...' abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.!?@#$%&*+='
];

export function passwordEntry(): Entry {
	const dial = () => ({ choices: PASSWORD_CHARACTERS, at: 0, separator: '' });
	return { dials: Array.from({ length: PASSWORD_LENGTH }, dial), secret: true };
}

export function entryText({ dials }: Entry): string {
	return dials
		.map(({ choices, at, separator }) => choices[at] + separator)
		.join('')
		.trim();
}

/** With brackets round the part that the wheel turns. */
export function showEntry({ dials, secret }: Entry, turning: number): string {
	const parts = dials.map(({ choices, at, separator }, index) => {
		const text = choices[at] ?? '';
		if (index === turning) return `[${text}]${separator}`;
		return (secret ? text.replace(/\S/, '*') : text) + separator;
	});
	return parts.join('').trimEnd();
}
