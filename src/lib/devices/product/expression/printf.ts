import type { ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { checkLength } from '$lib/values/parse';
import { isPlaceholder, splitFormat, type Placeholder, type Template } from '$lib/values/printf';
import type { TimeContext } from '$lib/values/types';
import type { Operand } from '../../kit/rules';
import { asBytes, asInteger, asNumber, asText, round } from './operands';

const PLACEHOLDER = /%%|%([-+0*]{0,4})(\d{0,3})(?:\.(\d{1,3}))?l?([a-zX])/g;
const LETTERS: Record<string, string> = { i: 'd', u: 'd', p: 'c' };

/** Each placeholder's letter is one of `d x X f s c`. The other spellings become these. */
export function parseTemplate(format: ByteString): Template {
	return splitFormat(format, PLACEHOLDER).map((piece) => {
		if (!isPlaceholder(piece)) return piece;
		const letter = LETTERS[piece.letter] ?? piece.letter;
		if ('dxXfsc'.includes(letter)) return { ...piece, letter };
		throw new InputError(
			`There is no placeholder ${piece.written}. Use %d, %X, %f, %s or %c, and %% for a percent sign.`
		);
	});
}

export function fillTemplate(
	template: Template,
	values: Operand[],
	context: TimeContext
): ByteString {
	let next = 0;
	const pieces = template.map((piece) => {
		if (!isPlaceholder(piece)) return piece;
		const value = values[next++];
		if (!value) throw new InputError('A format has more placeholders than values.');
		return fill(piece, value, context);
	});
	return checkLength(pieces.join(''));
}

export function fill(placeholder: Placeholder, value: Operand, context: TimeContext): ByteString {
	const { letter, flags, width, precision } = placeholder;
	if (letter === 'c') return asBytes(value);
	const text =
		letter === 's' ? asText(value, context).slice(0, precision) : digits(placeholder, value);
	if (flags.includes('-')) return text.padEnd(width);
	if (!flags.includes('0')) return text.padStart(width);
	const sign = letter === 's' ? '' : (/^[+-]/.exec(text)?.[0] ?? '');
	return sign + text.slice(sign.length).padStart(width - sign.length, '0');
}

function digits({ letter, flags, width, precision }: Placeholder, value: Operand): string {
	if (letter === 'x' || letter === 'X') {
		const hex = hexDigits(asInteger(value), width || precision || 0).padStart(precision ?? 0, '0');
		return letter === 'X' ? hex.toUpperCase() : hex;
	}
	const number = letter === 'd' ? asInteger(value) : asNumber(value);
	const sign = number < 0 ? '-' : flags.includes('+') ? '+' : '';
	const size = Math.abs(number);
	if (letter === 'd') return sign + String(size).padStart(precision ?? 0, '0');
	// As in the Format event, 25% is .25.
	if (value.type === 'percent') return fixed(size / 100, precision ?? 2).replace(/^0\./, '.');
	return sign + fixed(size, precision ?? 1);
}

function fixed(size: number, places: number): string {
	const kept = Math.min(places, 10);
	return (round(size * 10 ** kept) / 10 ** kept).toFixed(kept);
}

/** A negative number is its two's complement in the field's width, as a checksum needs. */
function hexDigits(number: number, width: number): string {
	if (number >= 0) return number.toString(16).padStart(width ? 0 : 2, '0');
	const digits = width || 2 * Math.ceil((-number - 1).toString(16).length / 2);
	return BigInt.asUintN(4 * digits, BigInt(number))
		.toString(16)
		.padStart(digits, '0');
}
