import { InputError, quote } from '$lib/text/problem';
import { ADDRESSES, holdsBits, packWords, unpackWords, type Table } from './pdu';

const FORMATS = {
	uint16: { words: 1, min: 0, max: 2 ** 16 - 1 },
	int16: { words: 1, min: -(2 ** 15), max: 2 ** 15 - 1 },
	uint32: { words: 2, min: 0, max: 2 ** 32 - 1 },
	int32: { words: 2, min: -(2 ** 31), max: 2 ** 31 - 1 },
	float32: { words: 2, min: -Infinity, max: Infinity }
};
type Format = keyof typeof FORMATS;

/** Where one value is in a Modbus device, and how it is held there. */
export interface ModbusAddress {
	unit: number;
	table: Table;
	/** From 0, as on the wire. */
	address: number;
	format: Format;
	/** The low word of a 32-bit value comes first. */
	swapped: boolean;
	/** What one step of the register is worth. */
	scale: number;
}

export const ADDRESS_HELP =
	'A table (coil, discrete, holding or input) and an address from 0, or a number such as 40001. ' +
	'Then, if needed: int16, uint32, int32 or float32; swapped; * 0.1; unit 2';

const ADDRESS_SYNTAX = new RegExp(
	'^(?:(?<table>coil|discrete|holding|input) (?<address>\\d+|0x[\\da-f]+)|(?<reference>[0134]\\d{4,5}))' +
		'(?: (?<format>u?int(?:16|32)|float32))?(?<swapped> swapped)?' +
		'(?: ?\\* ?(?<scale>-?\\d*\\.?\\d+))?(?: unit (?<unit>\\d+))?$'
);
/** By the first digit of a reference number, as manuals print them. */
const REFERENCES: Record<string, Table> = { 0: 'coil', 1: 'discrete', 3: 'input', 4: 'holding' };

export function parseAddress(text: string, usualUnit: number): ModbusAddress {
	const words = text.slice(0, 200).trim().toLowerCase().replace(/\s+/g, ' ');
	const parts = ADDRESS_SYNTAX.exec(words)?.groups ?? {};
	const { reference = '' } = parts;
	const table = REFERENCES[reference.charAt(0)] ?? Object.values(REFERENCES).find(is(parts.table));
	if (!table) throw new InputError(`${quote(text)} is not a Modbus address. ${ADDRESS_HELP}.`);
	if (holdsBits(table) && (parts.format || parts.swapped || parts.scale)) {
		throw new InputError(`${quote(text)} is one bit, so it has no format or scale.`);
	}
	const target: ModbusAddress = {
		unit: Number(parts.unit ?? usualUnit),
		table,
		address: reference ? Number(reference.slice(1)) - 1 : Number(parts.address),
		format: isFormat(parts.format) ? parts.format : 'uint16',
		swapped: Boolean(parts.swapped),
		scale: Number(parts.scale ?? 1)
	};
	if (target.address < 0 || target.address + sizeOf(target) > ADDRESSES) {
		throw new InputError(`${quote(text)} is out of range: addresses run from 0 to 65535.`);
	}
	if (target.unit > 255) throw new InputError(`In ${quote(text)}, the unit must be at most 255.`);
	if (target.scale === 0) throw new InputError(`In ${quote(text)}, the scale cannot be zero.`);
	return target;
}

const is = (word?: string) => (candidate: string) => candidate === word;
const isFormat = (word = ''): word is Format => Object.hasOwn(FORMATS, word);

export function sizeOf({ format }: ModbusAddress): number {
	return FORMATS[format].words;
}

/** The number that these bits or registers stand for. */
export function decodeValue({ format, swapped, scale }: ModbusAddress, values: number[]): number {
	const view = new DataView(
		Uint8Array.from(packWords(swapped ? values.toReversed() : values)).buffer
	);
	const readers = {
		uint16: () => view.getUint16(0),
		int16: () => view.getInt16(0),
		uint32: () => view.getUint32(0),
		int32: () => view.getInt32(0),
		float32: () => view.getFloat32(0)
	};
	return readers[format]() * scale;
}

export function encodeValue(
	{ table, format, swapped, scale }: ModbusAddress,
	value: number
): number[] {
	if (holdsBits(table)) return [value === 0 ? 0 : 1];
	const { words, min, max } = FORMATS[format];
	const raw = format === 'float32' ? value / scale : Math.round(value / scale);
	if (raw < min || raw > max) {
		throw new InputError(`${value} does not fit: ${format} holds ${min} to ${max}.`);
	}
	const bytes = new Uint8Array(4);
	const view = new DataView(bytes.buffer);
	if (format === 'float32') view.setFloat32(0, raw);
	else view.setUint32(0, raw >>> 0);
	const values = unpackWords(bytes, 2).slice(-words);
	return swapped ? values.reverse() : values;
}
