import { toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import { valueAsText } from '$lib/values/format';
import { emptyValue, type ValueType } from '$lib/values/types';
import type { Simulator, SimulatorHost } from '../../contract';
import {
	COMMANDS,
	encapsulate,
	fromItems,
	HEADER,
	inItems,
	joinParts,
	little,
	numberAt,
	SERVICES,
	splitParts
} from './cip';
import type { LogixSetup } from './client';
import { decodeTag, encodeValue, TYPES, type Tag } from './tags';

const HELD_AS: Partial<Record<ValueType, ByteString>> = {
	boolean: TYPES.BOOL,
	decimal: TYPES.REAL,
	string: TYPES.STRING
};

/** A PLC with the device's own tags. Any other tag is a REAL. */
export function createPlc(
	host: SimulatorHost,
	{ bound, inputs, outputs }: LogixSetup['tags']
): Simulator {
	const known = [
		...bound,
		...[...inputs, ...outputs].map((tag) => ({ tag, type: 'boolean' as const }))
	];
	const blank = (tag: Tag, type: ValueType) => {
		const held = (tag.bit === undefined && HELD_AS[type]) || TYPES.DINT;
		return held + encodeValue(tag, held, { type, value: emptyValue(type) }, host);
	};
	const memory = new Map(known.map(({ tag, type }) => [tag.path, blank(tag, type)]));

	function answer(message: ByteString): ByteString {
		const service = message.charCodeAt(0);
		const path = message.slice(2, 2 + 2 * message.charCodeAt(1));
		const data = message.slice(2 + path.length);
		const reply = (status: number, body = '') =>
			String.fromCharCode(service | 0x80, 0, status, 0) + body;
		if (service === SERVICES.routed) return answer(data.slice(4, 4 + numberAt(data, 2, 2)));
		if (service === SERVICES.several) return reply(0, joinParts(splitParts(data).map(answer)));
		const held = memory.get(path) ?? `${TYPES.REAL}\0\0\0\0`;
		if (service === SERVICES.read) return reply(0, held);
		if (host.mode === 'error') return reply(0x0f);
		if (service === SERVICES.changeBits) {
			const bits = (numberAt(held, 2, 4) | numberAt(data, 2, 4)) & numberAt(data, 6, 4);
			memory.set(path, TYPES.DINT + little(bits, 4));
		} else {
			const typeLength = data.startsWith(TYPES.STRING) ? 4 : 2;
			memory.set(path, data.slice(0, typeLength) + data.slice(typeLength + 2));
		}
		return reply(0);
	}

	return {
		receive(bytes) {
			const packet = toByteString(bytes);
			const [command, body] = [numberAt(packet, 0, 2), packet.slice(HEADER)];
			const reply = command === COMMANDS.request ? inItems(answer(fromItems(body))) : body;
			host.reply(toBytes(encapsulate(command, 1, numberAt(packet, 12, 4), reply)));
		},
		state: () =>
			Object.fromEntries(
				known.slice(0, 50).map(({ tag }) => {
					const { type, value } = decodeTag(tag, memory.get(tag.path) ?? '');
					return [tag.name, valueAsText(value, type, host)];
				})
			)
	};
}
