import { fromBuffer, toBuffer, type OscArgInput, type OscArgOutputOrArray } from 'osc-min';
import type { OscPacketOutput } from 'osc-min';
import { decodeUtf8, encodeUtf8, joinBytes, toBytes, toByteString } from '$lib/text/bytes';
import { InputError, messageOf, quote } from '$lib/text/problem';
import { numberOf, type TimeContext, type TypedValue, type ValueType } from '$lib/values/types';
import { convertValue, numberFor } from '../../kit/bindings';
import { LONGEST_ADDRESS } from './pattern';

export interface Incoming {
	address: string;
	args: OscArgOutputOrArray[];
}

/** What one UDP datagram can hold. */
export const LONGEST_PACKET = 65507;
const DEEPEST_BUNDLE = 8;
const MOST_MESSAGES = 1024;
const AT_ONCE = '\0\0\0\0\0\0\0\x01';

/** The type tag that a value goes out with, unless the row names another. */
export const USUAL_TAGS: Record<ValueType, string> = {
	integer: 'i',
	decimal: 'f',
	percent: 'f',
	boolean: 'T',
	string: 's',
	display: 's',
	timecode: 's',
	datetime: 's'
};
export const TAGS = /^[ihfdsSbTFNI]*$/;

/** Faders run from 0 to 1, so that is what a percent becomes. */
function plainNumber(value: TypedValue, context: TimeContext): number {
	if (value.type === 'percent') return numberOf(value) / 100;
	return numberOf({ type: 'decimal', value: convertValue(value, 'decimal', context) });
}

export function toArgument(tag: string, value: TypedValue, context: TimeContext): OscArgInput {
	const as = (type: ValueType) => convertValue(value, type, context);
	switch (tag) {
		case 'i':
			return { type: 'integer', value: Number(as('integer')) };
		case 'h':
			return { type: 'bigint', value: BigInt(as('integer')) };
		case 'f':
		case 'd':
			return { type: tag === 'f' ? 'float' : 'double', value: plainNumber(value, context) };
		case 'T':
			return { type: as('boolean') ? 'true' : 'false' };
		case 'b':
			return { type: 'blob', value: toBytes(String(as('string'))) };
		default: {
			const text = decodeUtf8(String(as('string')));
			if (!text.includes('\0')) return { type: tag === 'S' ? 'symbol' : 'string', value: text };
			throw new InputError('An OSC string cannot hold a zero byte. Send it as a blob, type b.');
		}
	}
}

/** Nothing for an argument that carries no value. `wanted` is the type that it is going to. */
export function fromArgument(
	argument: OscArgOutputOrArray | undefined,
	wanted: ValueType = 'string'
): TypedValue | undefined {
	switch (argument?.type) {
		case 'integer':
			return { type: 'integer', value: argument.value };
		case 'bigint':
			return numberFor(wanted, argument.value);
		case 'float':
		case 'double':
			return numberFor(wanted, argument.value * (wanted === 'percent' ? 100 : 1));
		case 'true':
		case 'false':
			return { type: 'boolean', value: argument.value };
		case 'string':
		case 'symbol':
		case 'character':
			return { type: 'string', value: encodeUtf8(argument.value) };
		case 'blob':
			return { type: 'string', value: toByteString(bytesOf(argument.value)) };
		default:
			return undefined;
	}
}

function bytesOf({ buffer, byteOffset, byteLength }: DataView): Uint8Array {
	return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Many programs take a space, so it is allowed. */
export function spaceWarning(address: string): string | undefined {
	if (!/\s/.test(address)) return undefined;
	return `The OSC address ${quote(address)} has a space, which OSC does not allow. Some programs refuse it.`;
}

export function checkAddress(address: string): string {
	if (address.length <= LONGEST_ADDRESS && /^\/[^#\p{Cc}]*$/u.test(address)) return address;
	throw new InputError(
		`${quote(address)} is not an OSC address. One begins with /, has no #, ` +
			`and is at most ${LONGEST_ADDRESS} characters long.`
	);
}

export function encodeMessage(address: string, args: OscArgInput[] = []): Uint8Array {
	const packet = bytesOf(toBuffer({ address, args }));
	if (packet.length <= LONGEST_PACKET) return packet;
	throw new InputError(`An OSC message holds at most ${LONGEST_PACKET} bytes.`);
}

export function withLength(packet: Uint8Array): Uint8Array {
	const length = new Uint8Array(4);
	new DataView(length.buffer).setUint32(0, packet.length);
	return joinBytes([length, packet]);
}

export function encodeBundle(messages: readonly Uint8Array[]): Uint8Array {
	return joinBytes([toBytes(`#bundle\0${AT_ONCE}`), ...messages.map(withLength)]);
}

/** Every message of a packet, in order. Throws an `InputError` if it is not OSC. */
export function decodePacket(bytes: Uint8Array): Incoming[] {
	try {
		// The library reads to the end of the underlying buffer, so it gets one of its own.
		const messages = flatten(fromBuffer(Uint8Array.from(bytes)), 0);
		if (messages.length > MOST_MESSAGES) throw new Error(`it has over ${MOST_MESSAGES} messages`);
		return messages;
	} catch (error) {
		throw new InputError(`A packet that is not valid OSC was ignored: ${messageOf(error)}.`);
	}
}

function flatten(packet: OscPacketOutput, depth: number): Incoming[] {
	if (packet.oscType === 'message') {
		if (packet.address.length <= LONGEST_ADDRESS && !packet.address.includes('\t')) return [packet];
		throw new Error(`its address is ${quote(packet.address)}`);
	}
	if (depth >= DEEPEST_BUNDLE) throw new Error(`its bundles nest over ${DEEPEST_BUNDLE} deep`);
	return packet.elements.flatMap((element) => flatten(element, depth + 1));
}
