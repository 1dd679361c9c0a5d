import { hexByte } from '$lib/text/bytes';

// Modbus requests and replies, less the framing that TCP or a serial line adds.

export const FUNCTION = {
	readCoils: 1,
	readDiscreteInputs: 2,
	readHoldingRegisters: 3,
	readInputRegisters: 4,
	writeCoil: 5,
	writeRegister: 6,
	writeCoils: 15,
	writeRegisters: 16
} as const;

export const EXCEPTION_FLAG = 0x80;
export const LONGEST_PDU = 253;
export const ADDRESSES = 65536;

/** The most that one request may carry. */
export const MOST = { readBits: 2000, writeBits: 1968, readWords: 125, writeWords: 123 };

export const TABLES = {
	coil: FUNCTION.readCoils,
	discrete: FUNCTION.readDiscreteInputs,
	holding: FUNCTION.readHoldingRegisters,
	input: FUNCTION.readInputRegisters
};
export type Table = keyof typeof TABLES;

const EXCEPTIONS: Record<number, string> = {
	1: 'it does not have that function',
	2: 'it does not have that address',
	3: 'it does not take that value or count',
	4: 'it failed while carrying the request out',
	5: 'it has accepted the request, but needs longer',
	6: 'it is busy',
	8: 'it found a memory parity error',
	10: 'the gateway has no path to the unit',
	11: 'the unit behind the gateway did not answer'
};

export function holdsBits(table: Table): boolean {
	return table === 'coil' || table === 'discrete';
}

export function wordAt(bytes: Uint8Array, offset: number): number {
	return ((bytes[offset] ?? 0) << 8) | (bytes[offset + 1] ?? 0);
}

export function packWords(words: readonly number[]): number[] {
	return words.flatMap((word) => [(word >> 8) & 0xff, word & 0xff]);
}

export function unpackWords(bytes: Uint8Array, count: number): number[] {
	return Array.from({ length: count }, (_, index) => wordAt(bytes, index * 2));
}

export function packBits(bits: readonly number[]): number[] {
	return Array.from({ length: Math.ceil(bits.length / 8) }, (_, byte) =>
		bits.slice(byte * 8, byte * 8 + 8).reduce((packed, bit, place) => packed | (bit << place), 0)
	);
}

export function unpackBits(bytes: Uint8Array, count: number): number[] {
	return Array.from({ length: count }, (_, index) => ((bytes[index >> 3] ?? 0) >> (index & 7)) & 1);
}

export function readRequest(table: Table, address: number, count: number): Uint8Array {
	return Uint8Array.of(TABLES[table], ...packWords([address, count]));
}

/** By default one value goes by the single-item function, which the simplest devices have. */
export function writeRequest(
	table: 'coil' | 'holding',
	address: number,
	values: readonly number[],
	multiple = values.length > 1
): Uint8Array {
	const coils = table === 'coil';
	const [first = 0] = values;
	if (!multiple) {
		const code = coils ? FUNCTION.writeCoil : FUNCTION.writeRegister;
		return Uint8Array.of(code, ...packWords([address, coils ? first * 0xff00 : first]));
	}
	const code = coils ? FUNCTION.writeCoils : FUNCTION.writeRegisters;
	const data = coils ? packBits(values) : packWords(values);
	return Uint8Array.of(code, ...packWords([address, values.length]), data.length, ...data);
}

export function isRead(code = 0): boolean {
	return code >= FUNCTION.readCoils && code <= FUNCTION.readInputRegisters;
}

export type Reply =
	| { kind: 'values'; values: number[] }
	| { kind: 'exception'; code: number; cause: string }
	/** It cannot be the reply to this request. */
	| { kind: 'other' };

export function readReply(request: Uint8Array, reply: Uint8Array): Reply {
	const [code = 0] = request;
	if (reply[0] === (code | EXCEPTION_FLAG) && reply.length === 2) {
		const exception = reply[1] ?? 0;
		const meaning = EXCEPTIONS[exception] ?? 'its manual gives the meaning';
		const cause = `exception ${hexByte(exception)}: ${meaning}`;
		return { kind: 'exception', code: exception, cause };
	}
	if (!isRead(code)) {
		const echoed = reply.length === 5 && reply.every((byte, index) => byte === request[index]);
		return echoed ? { kind: 'values', values: [] } : { kind: 'other' };
	}
	const count = wordAt(request, 3);
	const bits = code <= FUNCTION.readDiscreteInputs;
	const size = bits ? Math.ceil(count / 8) : count * 2;
	if (reply[0] !== code || reply[1] !== size || reply.length !== size + 2) return { kind: 'other' };
	return { kind: 'values', values: (bits ? unpackBits : unpackWords)(reply.subarray(2), count) };
}
