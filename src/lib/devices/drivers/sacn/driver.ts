import { sha1 } from '@noble/hashes/legacy';
import { decodeUtf8, encodeUtf8, toBytes, type ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import type { CodeDriver } from '../../kit/code-driver';
import { dmxDevice, readUniverses } from '../dmx/device';
import { decodeSacn, encodeSacn, LONGEST_SOURCE_NAME } from './packet';

const HIGHEST_UNIVERSE = 63999;
const HIGHEST_PRIORITY = 200;
const ENDING_PACKETS = [0, 1, 2];
/**
 * A receiver that remembers this source drops any of the 20 numbers up to its last. It cannot drop both
 * this one and the 0 that follows.
 */
const LEAD_IN = 256 - 20;

/** A name-based UUID, so that receivers know the source again after a restart. */
function identify(name: ByteString): Uint8Array {
	const cid = sha1(toBytes(name)).slice(0, 16);
	const view = new DataView(cid.buffer);
	view.setUint8(6, (view.getUint8(6) & 0x0f) | 0x50);
	view.setUint8(8, (view.getUint8(8) & 0x3f) | 0x80);
	return cid;
}

export const driver: CodeDriver = {
	resolve(setup) {
		const name = String(setup.setting('SourceName') ?? '');
		if (name.length > LONGEST_SOURCE_NAME) {
			const limit = `${LONGEST_SOURCE_NAME} bytes`;
			throw new InputError(`The SourceName ${quote(decodeUtf8(name))} is longer than ${limit}.`);
		}
		const cid = identify(`${name}\0${encodeUtf8(setup.device.name)}`);

		return dmxDevice(setup, {
			universes: readUniverses(setup, 1, HIGHEST_UNIVERSE),
			decode: decodeSacn,
			createWire(host) {
				const source = () => {
					const priority = Number(host.getVariable('Priority'));
					return { cid, name, priority: Math.max(0, Math.min(HIGHEST_PRIORITY, priority)) };
				};
				return {
					encode: (universe, count, levels) => encodeSacn(source(), universe, count % 256, levels),
					begin: (universe, levels) =>
						host.live ? [encodeSacn(source(), universe, LEAD_IN, levels)] : [],
					end: (universe, count, levels) =>
						ENDING_PACKETS.map((step) =>
							encodeSacn(source(), universe, (count + step) % 256, levels, true)
						)
				};
			},
			actions: [
				{
					name: 'Set Priority',
					help: 'A receiver follows the source with the highest priority.',
					lasting: true,
					parameters: [
						{ name: 'priority', rules: [{ type: 'integer', min: 0, max: HIGHEST_PRIORITY }] }
					],
					prepare(cells) {
						const priority = cells.number(0);
						return (output, done) => {
							output.host.setVariable('Priority', priority);
							output.resend();
							done();
						};
					}
				}
			]
		});
	}
};
