import { hexByte, type ByteString } from '$lib/text/bytes';
import { spellUnprintable } from '$lib/text/literal';
import { InputError } from '$lib/text/problem';
import { valueAsText } from './format';
import { isPlaceholder, splitFormat, type Placeholder, type Template } from './printf';
import { aType, isText, scaleOf, type TimeContext, type TypedValue, type ValueType } from './types';

// The placeholders of the Format, Display and Log Message events.

const PLACEHOLDER = /%%|%([-0]?)(\d{0,3})(?:\.(\d{1,2}))?([sdiXxpcfr])/g;

/** A `%` that begins no placeholder stays as it is. */
export function parseTemplate(format: ByteString): Template {
	return splitFormat(format, PLACEHOLDER);
}

/** Throws an `InputError` unless there is a value of a fitting type for each placeholder. */
export function checkTemplate(template: Template, types: readonly ValueType[]): void {
	const placeholders = template.filter(isPlaceholder);
	placeholders.forEach(({ written, letter }, index) => {
		const type = types[index];
		if (!type) throw new InputError(`There is no value for the placeholder "${written}".`);
		if (isText(type) && letter !== 's' && letter !== 'r') {
			throw new InputError(`The placeholder "${written}" cannot show ${aType(type)}. Use %s.`);
		}
	});
}

export function fillPlaceholder(
	placeholder: Placeholder,
	value: TypedValue,
	context: TimeContext
): ByteString {
	const { flags, width, letter } = placeholder;
	const text = spell(placeholder, value, context);
	if (flags === '-') return text.padEnd(width);
	if (flags !== '0' || letter === 's') return text.padStart(width);
	return text.startsWith('-')
		? `-${text.slice(1).padStart(width - 1, '0')}`
		: text.padStart(width, '0');
}

function spell(
	{ letter, precision: places, width }: Placeholder,
	typed: TypedValue,
	context: TimeContext
): ByteString {
	const { type, value } = typed;
	const whole = Math.trunc(Number(value) / scaleOf(type));
	switch (letter) {
		case 's':
			return spellUnprintable(
				valueAsText(value, type, context),
				(byte) => `h${hexByte(byte.charCodeAt(0))}`
			);
		case 'r':
			return valueAsText(value, type, context);
		case 'X':
		case 'x': {
			const hex = (whole >>> 0).toString(16).padStart(width ? 0 : 2, '0');
			return letter === 'X' ? hex.toUpperCase() : hex;
		}
		case 'p':
		case 'c':
			if (whole < 0 || whole > 255)
				throw new InputError(`%${letter} writes one byte, and ${whole} is not from 0 to 255.`);
			return String.fromCharCode(whole);
		case 'f':
			// The V Series shows 25% as .25.
			if (type === 'percent')
				return fixed(Number(value), 100 * scaleOf(type), places ?? 2).replace(/^0\./, '.');
			return fixed(Number(value), scaleOf(type), places ?? 1);
		default:
			return String(whole);
	}
}

/** `stored / scale` to so many places, with halves rounded away from zero. */
function fixed(stored: number, scale: number, places: number): string {
	const divisor = BigInt(scale);
	const units = (2n * BigInt(Math.abs(stored)) * 10n ** BigInt(places) + divisor) / (2n * divisor);
	const digits = String(units).padStart(places + 1, '0');
	const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
	return stored < 0 && units > 0n ? `-${text}` : text;
}
