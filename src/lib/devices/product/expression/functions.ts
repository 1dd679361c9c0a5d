import { md5 } from '@noble/hashes/legacy';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { toBytes, type ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { LONGEST_STRING, type TimeContext } from '$lib/values/types';
import { crc16, crc16Ccitt, sumOf, xorOf } from '../../kit/checksums';
import { readUnsigned } from '../../kit/framing';
import type { Operand } from '../../kit/rules';
import { asBytes, asInteger, asNumber, asText, integer, round, string } from './operands';
import { fillTemplate, parseTemplate } from './printf';

/** A call's values, read by place as the type that the function needs. */
export class Arguments {
	constructor(
		readonly values: Operand[],
		readonly context: TimeContext
	) {}

	value = (index: number): Operand => this.values[index] ?? integer(0);
	text = (index: number): ByteString => asText(this.value(index), this.context);
	whole = (index: number, absent = 0) =>
		index < this.values.length ? asInteger(this.value(index)) : absent;
	count = (index: number, absent = 0) => Math.max(0, this.whole(index, absent));
	allBytes = (): ByteString => this.values.map(asBytes).join('');
}

export interface ProductFunction {
	/** Its values: `?` marks one that may be left out, and `…` any number more. */
	takes: string;
	help: string;
	run(args: Arguments): Operand;
}

const define = (takes: string, help: string, run: ProductFunction['run']) => ({ takes, help, run });

function bitwise(help: string, combine: (first: bigint, second: bigint) => bigint) {
	return define('a, b, …', help, ({ values }) =>
		integer(Number(values.map((value) => BigInt(asInteger(value))).reduce(combine)))
	);
}

/** The lowest `count` groups of `bits` bits, highest first, one to a byte. */
function split(value: number, count: number, bits: number): string[] {
	if (count > 16) throw new InputError(`A number cannot fill ${count} bytes.`);
	return Array.from({ length: count }, (_, index) => {
		const group = BigInt(value) >> BigInt(bits * (count - 1 - index));
		return String.fromCharCode(Number(BigInt.asUintN(bits, group)));
	});
}

function readDigits(text: string, pattern: RegExp, base: number, what: string): Operand {
	if (pattern.test(text.trim())) return integer(parseInt(text, base));
	throw new InputError(`${quote(text)} is not ${what}.`);
}

function replace(text: string, from: string, to: string): Operand {
	const parts = from ? text.split(from) : [text];
	if (parts.length * to.length > 2 * LONGEST_STRING) throw new InputError('A string is too long.');
	return string(parts.join(to));
}

/** Every function of an expression but `if`. Names ignore letter case. */
export const FUNCTIONS: Record<string, ProductFunction> = {
	printf: define('format, …', 'Fills the placeholders of a format.', (a) =>
		string(fillTemplate(parseTemplate(a.text(0)), a.values.slice(1), a.context))
	),
	left: define('text, count', 'The first bytes.', (a) => string(a.text(0).slice(0, a.count(1)))),
	right: define('text, count', 'The last bytes.', (a) =>
		string(a.count(1) > 0 ? a.text(0).slice(-a.count(1)) : '')
	),
	mid: define('text, start, count?', 'The bytes from start, counted from 1.', (a) =>
		string(
			a
				.text(0)
				.slice(Math.max(0, a.whole(1) - 1))
				.slice(0, a.count(2, Infinity))
		)
	),
	length: define('text', 'The number of bytes.', (a) => integer(a.text(0).length)),
	replace: define('text, from, to', 'Replaces every occurrence.', (a) =>
		replace(a.text(0), a.text(1), a.text(2))
	),
	find: define('text, part', 'Where part begins, from 1; 0 if it is absent.', (a) =>
		integer(a.text(0).indexOf(a.text(1)) + 1)
	),
	upper: define('text', 'ASCII letters in upper case.', (a) =>
		string(a.text(0).replace(/[a-z]+/g, (letters) => letters.toUpperCase()))
	),
	lower: define('text', 'ASCII letters in lower case.', (a) =>
		string(a.text(0).replace(/[A-Z]+/g, (letters) => letters.toLowerCase()))
	),
	atoi: define('text', 'The whole number that the text begins with, or 0.', (a) =>
		integer(parseInt(a.text(0), 10) || 0)
	),
	tohex: define('number, digits?', 'Upper-case hex digits, two unless told.', (a) =>
		string(
			fillTemplate(
				[{ written: '', letter: 'X', flags: '0', width: Math.min(a.count(1, 2), 64) }],
				[a.value(0)],
				a.context
			)
		)
	),
	fromhex: define('text', 'The number that hex digits spell.', (a) =>
		readDigits(a.text(0), /^(0x)?[\da-f]+$/i, 16, 'a hex number')
	),
	hexencode: define('bytes, …', 'Two upper-case hex digits for each byte.', (a) =>
		string(bytesToHex(toBytes(a.allBytes())).toUpperCase())
	),
	hexdecode: define('text', 'The bytes that pairs of hex digits spell.', (a) => {
		const pairs = a.text(0).match(/\S\S?/g) ?? [];
		return string(
			pairs.map((pair) => asBytes(readDigits(pair, /^[\da-f]{2}$/i, 16, 'a hex byte'))).join('')
		);
	}),
	tobcd: define('number', 'Packed BCD: 59 gives 0x59.', (a) =>
		readDigits(String(a.whole(0)), /^\d+$/, 16, 'a number that BCD can hold')
	),
	frombcd: define('number', 'The reverse: 0x59 gives 59.', (a) =>
		readDigits(a.whole(0).toString(16), /^\d+$/, 10, 'BCD')
	),
	bytes: define('number, count?', 'The number as bytes, highest first.', (a) =>
		string(split(a.whole(0), a.count(1, 1), 8).join(''))
	),
	nibbles: define('number, count', 'Four bits to a byte, highest first, as VISCA has.', (a) =>
		string(split(a.whole(0), a.count(1), 4).join(''))
	),
	number: define('bytes, …', 'The number that bytes hold, highest first.', (a) =>
		integer(readUnsigned(a.allBytes()))
	),
	fromnibbles: define('bytes', 'The reverse of nibbles.', (a) =>
		integer([...a.allBytes()].reduce((total, byte) => total * 16 + (byte.charCodeAt(0) & 15), 0))
	),
	reverse: define('bytes', 'The bytes backwards, for lowest-first fields.', (a) =>
		string([...a.allBytes()].reverse().join(''))
	),
	signed: define('number, bits', "Reads the lowest bits as two's complement.", (a) =>
		integer(Number(BigInt.asIntN(Math.min(a.count(1), 64), BigInt(a.whole(0)))))
	),
	compl: define('number', 'The bitwise complement.', (a) => integer(-a.whole(0) - 1)),
	bitand: bitwise('Bitwise and.', (first, second) => first & second),
	bitor: bitwise('Bitwise or.', (first, second) => first | second),
	bitxor: bitwise('Bitwise exclusive or.', (first, second) => first ^ second),
	mod: define('a, b', 'The remainder, with the sign of a.', (a) => {
		if (a.whole(1) === 0) throw new InputError('The divisor is zero.');
		return integer(a.whole(0) % a.whole(1));
	}),
	round: define('number', 'The nearest whole number.', (a) => integer(round(asNumber(a.value(0))))),
	sum: define('bytes, …', 'The sum of all the bytes.', (a) => integer(sumOf(a.allBytes()))),
	sum8: define('bytes, …', 'The low byte of that sum.', (a) => integer(sumOf(a.allBytes()) & 0xff)),
	xor: define('bytes, …', 'The exclusive or of all the bytes.', (a) =>
		integer(xorOf(a.allBytes()))
	),
	crc16: define('bytes, start?', 'CRC-16/MODBUS; from a start of 0, CRC-16/ARC.', (a) =>
		integer(crc16(asBytes(a.value(0)), a.whole(1, 0xffff)))
	),
	crc16ccitt: define('bytes, start?', 'CRC-16/CCITT-FALSE; from a start of 0, XMODEM.', (a) =>
		integer(crc16Ccitt(asBytes(a.value(0)), a.whole(1, 0xffff)))
	),
	md5: define('text', 'The digest, in lower-case hex.', (a) =>
		string(bytesToHex(md5(toBytes(a.text(0)))))
	),
	sha256: define('text', 'The digest, in lower-case hex.', (a) =>
		string(bytesToHex(sha256(toBytes(a.text(0)))))
	)
};

/** The fewest and the most values that a function takes. */
export function arity(takes: string): [number, number] {
	const names = takes.split(', ');
	const needed = names.filter((name) => !/[?…]/.test(name)).length;
	return [needed, names.includes('…') ? Infinity : names.length];
}
