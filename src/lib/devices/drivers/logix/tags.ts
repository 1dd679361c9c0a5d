import { toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { isText, SCALE, type TimeContext, type TypedValue } from '$lib/values/types';
import { convertValue, decimalOf } from '../../kit/bindings';
import { little, numberAt, request, SERVICES } from './cip';

export interface Tag {
	name: string;
	path: ByteString;
	/** For `Flags.3`: one bit of a whole number. */
	bit?: number;
}

/** A tag's type is the bytes that come before its value. */
export const TYPES = {
	BOOL: '\xC1\0',
	SINT: '\xC2\0',
	INT: '\xC3\0',
	DINT: '\xC4\0',
	REAL: '\xCA\0',
	STRING: '\xA0\x02\xCE\x0F'
};
/** An array of BOOL is read 32 at a time. */
const PACKED_BOOLS = '\xD3\0';
/** The string of a Micro800, with its length in one byte. */
const SHORT_STRING = '\xDA\0';
const SIZES: Record<ByteString, number | undefined> = {
	[TYPES.SINT]: 1,
	[TYPES.INT]: 2,
	[TYPES.DINT]: 4,
	[PACKED_BOOLS]: 4
};
const LONGEST_STRING = 82;
const PART = /^([a-z_][\w:]{0,79})(?:\[(\d{1,9}(?:,\d{1,9}){0,2})\])?$/i;

export const TAG_HELP = 'A tag, such as Speed, Doors[2], Ride.State, Flags.3 or Program:Main.Step.';

function element(index: number): ByteString {
	if (index < 0x100) return `\x28${little(index, 1)}`;
	return index < 0x10000 ? `\x29\0${little(index, 2)}` : `\x2A\0${little(index, 4)}`;
}

export function parseTag(written: string): Tag {
	const name = written.trim().replace(/,\s+/g, ',');
	const [, whole = name, bit] = /^(.+)\.([12]?\d|3[01])$/.exec(name) ?? [];
	const segments = whole.split('.').map((part) => {
		const [, symbol, indexes] = PART.exec(part) ?? [];
		if (!symbol || name.length > 200)
			throw new InputError(`${quote(written)} is not a tag. ${TAG_HELP}`);
		const symbolic = `\x91${little(symbol.length, 1)}${symbol}${symbol.length % 2 ? '\0' : ''}`;
		return symbolic + (indexes?.split(',').map(Number).map(element).join('') ?? '');
	});
	return { name, path: segments.join(''), bit: bit === undefined ? undefined : Number(bit) };
}

export const readRequest = ({ path }: Tag) => request(SERVICES.read, path, little(1, 2));

export const typeIn = (data: ByteString) => data.slice(0, data.startsWith('\xA0\x02') ? 4 : 2);

function unusable({ name, bit }: Tag, type: ByteString): InputError {
	if (bit !== undefined) return new InputError(`${name} names a bit that the tag does not have.`);
	if (type === PACKED_BOOLS)
		return new InputError(
			`${name} is in an array of BOOL, which comes in words of 32. Write element 40 as Name[1].8.`
		);
	return new InputError(
		`${name} is not a BOOL, SINT, INT, DINT, REAL or STRING. Name one of its members.`
	);
}

/** From a read's reply. Throws an `InputError` for a type that we cannot hold. */
export function decodeTag(tag: Tag, data: ByteString): TypedValue {
	const type = typeIn(data);
	const bytes = data.slice(type.length);
	const size = SIZES[type] ?? 0;
	if (bytes.length < (type === TYPES.REAL ? 4 : size || 1))
		throw new InputError(`The value of ${tag.name} was cut short.`);
	const shift = 32 - 8 * size;
	const whole = (numberAt(bytes, 0, size) << shift) >> shift;
	if (tag.bit !== undefined) {
		if (tag.bit >= 8 * size) throw unusable(tag, type);
		return { type: 'boolean', value: ((whole >> tag.bit) & 1) === 1 };
	}
	if (size > 0 && type !== PACKED_BOOLS) return { type: 'integer', value: whole };
	if (type === TYPES.BOOL) return { type: 'boolean', value: bytes[0] !== '\0' };
	if (type === TYPES.REAL)
		return decimalOf(new DataView(toBytes(bytes).buffer).getFloat32(0, true));
	const counted = type === TYPES.STRING ? 4 : type === SHORT_STRING ? 1 : 0;
	if (counted === 0) throw unusable(tag, type);
	return { type: 'string', value: bytes.slice(counted, counted + numberAt(bytes, 0, counted)) };
}

export function encodeValue(
	tag: Tag,
	type: ByteString,
	given: TypedValue,
	context: TimeContext
): ByteString {
	if (type === TYPES.BOOL) return convertValue(given, 'boolean', context) ? '\xFF' : '\0';
	if (type === TYPES.REAL) {
		const view = new DataView(new ArrayBuffer(4));
		view.setFloat32(0, Number(convertValue(given, 'decimal', context)) / SCALE, true);
		return toByteString(new Uint8Array(view.buffer));
	}
	if (type === TYPES.STRING || type === SHORT_STRING) {
		const text = String(isText(given.type) ? given.value : convertValue(given, 'string', context));
		if (text.length > LONGEST_STRING)
			throw new InputError(`${tag.name} holds ${LONGEST_STRING} bytes, not ${text.length}.`);
		return type === SHORT_STRING
			? little(text.length, 1) + text
			: little(text.length, 4) + text.padEnd(84, '\0');
	}
	const size = SIZES[type];
	if (!size || type === PACKED_BOOLS) throw unusable(tag, type);
	const [number, limit] = [Number(convertValue(given, 'integer', context)), 2 ** (8 * size - 1)];
	if (number >= -limit && number < limit) return little(number, size);
	throw new InputError(`${tag.name} holds ${-limit} to ${limit - 1}, not ${number}.`);
}

/** A bit is changed by the PLC itself, so that its neighbours are never written back stale. */
export function writeRequest(
	tag: Tag,
	type: ByteString,
	given: TypedValue,
	context: TimeContext
): ByteString {
	if (tag.bit === undefined)
		return request(
			SERVICES.write,
			tag.path,
			type + little(1, 2) + encodeValue(tag, type, given, context)
		);
	const size = SIZES[type] ?? 0;
	if (tag.bit >= 8 * size) throw unusable(tag, type);
	const [mask, on] = [1 << tag.bit, convertValue(given, 'boolean', context)];
	return request(
		SERVICES.changeBits,
		tag.path,
		little(size, 2) + little(on ? mask : 0, size) + little(on ? -1 : ~mask, size)
	);
}
