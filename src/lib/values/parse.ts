import { encodeUtf8, type ByteString } from '$lib/text/bytes';
import { looksLikeLiteral, parseLiteral } from '$lib/text/literal';
import { InputError, quote } from '$lib/text/problem';
import { looksLikeDateTime, parseDateTime } from '$lib/time/datetime';
import { hasLabelShape, looksLikeLabel } from '$lib/time/label';
import { parseSpan } from '$lib/time/read';
import { looksLikeUnits } from '$lib/time/units';
import { formatValue } from './format';
import {
	aType,
	LONGEST_STRING,
	RANGES,
	SCALE,
	type NumberType,
	type TimeContext,
	type Value,
	type ValueType
} from './types';

const INTEGER = /^(?:[+-]?\d+|0x[0-9a-f]+)$/i;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;

export function parseBoolean(text: string): boolean | undefined {
	const word = text.trim().toLowerCase();
	if (['true', 'on', 'yes', '1'].includes(word)) return true;
	return ['false', 'off', 'no', '0'].includes(word) ? false : undefined;
}

/** The type that a constant's spelling gives it; nothing for what can only be a name. */
export function typeOfConstant(text: string): ValueType | undefined {
	if (INTEGER.test(text)) return 'integer';
	if (DECIMAL.test(text)) return 'decimal';
	if (looksLikeLiteral(text)) return 'string';
	if (text.endsWith('%') && DECIMAL.test(text.slice(0, -1).trim())) return 'percent';
	if (looksLikeLabel(text.replace(/^-/, ''))) return 'timecode';
	if (looksLikeDateTime(text)) return 'datetime';
	return parseBoolean(text) === undefined ? undefined : 'boolean';
}

/**
 * The same for a Data cell, where `5s` is a time too. Settings and what devices say keep to
 * `typeOfConstant`, since there `1F` or `12h` is as likely to be text.
 */
export function typeOfCell(text: string): ValueType | undefined {
	const size = text.replace(/^-/, '');
	return (
		typeOfConstant(text) ?? (looksLikeUnits(size) || hasLabelShape(size) ? 'timecode' : undefined)
	);
}

/** Reads text as one type, or throws an `InputError`. A string may be a literal or plain text. */
export function parseValue(text: string, type: ValueType, context: TimeContext): Value {
	switch (type) {
		case 'string':
		case 'display':
			return checkLength(looksLikeLiteral(text) ? parseLiteral(text) : encodeUtf8(text));
		case 'boolean':
			return parseBoolean(text) ?? refuse(text, type, 'Write true or false.');
		default:
			return checkRange(parseNumber(text.trim(), type, context), text, type, context);
	}
}

export function checkLength(bytes: ByteString): ByteString {
	if (bytes.length <= LONGEST_STRING) return bytes;
	throw new InputError(`A string of ${bytes.length} bytes is over the limit of 64 KiB.`);
}

function parseNumber(text: string, type: NumberType, context: TimeContext): number {
	switch (type) {
		case 'integer':
			return INTEGER.test(text) ? Number(text) : refuse(text, type, 'Write a whole number.');
		case 'decimal':
			return parseScaled(text) ?? refuse(text, type, 'Write a number such as 1.25.');
		case 'percent':
			return parseScaled(text.replace(/%$/, '').trim()) ?? refuse(text, type, 'Write 0% to 100%.');
		case 'timecode':
			if (INTEGER.test(text)) return Number(text);
			if (text.startsWith('-')) return -parseSpan(text.slice(1), context.rate);
			return parseSpan(text, context.rate);
		case 'datetime':
			return Math.floor(parseDateTime(text, context.zone) / 1000);
	}
}

/** Works on the digits, since floating point would misplace halves such as 1.00005. */
function parseScaled(text: string): number | undefined {
	const match = DECIMAL.exec(text);
	if (!match) return INTEGER.test(text) ? Number(text) * SCALE : undefined;
	const [, sign, whole, fraction = ''] = match;
	const roundUp = fraction.charAt(4) >= '5' ? 1 : 0;
	const size = Number(whole) * SCALE + Number(fraction.slice(0, 4).padEnd(4, '0')) + roundUp;
	return sign === '-' ? -size : size;
}

function checkRange(value: number, text: string, type: NumberType, context: TimeContext): number {
	const { min, max } = RANGES[type];
	// Adding zero turns -0 into 0.
	if (value >= min && value <= max) return value + 0;
	const [lowest, highest] = [min, max].map((limit) => formatValue(limit, type, context));
	throw new InputError(
		`${quote(text)} is out of range: ${aType(type)} runs from ${lowest} to ${highest}.`
	);
}

function refuse(text: string, type: ValueType, cure: string): never {
	throw new InputError(`${quote(text)} is not ${aType(type)}. ${cure}`);
}
