import type { CodeDriver } from '../../kit/code-driver';
import { dmxDevice } from '../dmx/device';

// A message to the widget: 7E, a label, the length with its low byte first, the data, and E7.

const START = 0x7e;
const END = 0xe7;
const SEND_DMX = 6;
const DMX_START_CODE = 0;
const UNIVERSE = 1;

function encode(levels: Uint8Array): Uint8Array {
	const length = levels.length + 1;
	const message = new Uint8Array(length + 5);
	message.set([START, SEND_DMX, length & 0xff, length >> 8, DMX_START_CODE]);
	message.set(levels, 5);
	message[message.length - 1] = END;
	return message;
}

function decode(message: Uint8Array) {
	if (message[0] !== START || message[1] !== SEND_DMX) return undefined;
	return { universe: UNIVERSE, levels: message.subarray(5, -1) };
}

export const driver: CodeDriver = {
	resolve: (setup) => ({
		ignoresBaud: true,
		...dmxDevice(setup, {
			universes: [UNIVERSE],
			decode,
			createWire: () => ({ encode: (_universe, _count, levels) => encode(levels) })
		})
	})
};
