import type { CodeDriver } from '../../kit/code-driver';
import { dmxDevice, readUniverses } from '../dmx/device';
import { decodeArtDmx, encodeArtDmx } from './packet';

const HIGHEST_PORT_ADDRESS = 0x7fff;
/** The specification has it as the source port too, and some nodes ignore any other. */
const ART_NET_PORT = 6454;

export const driver: CodeDriver = {
	resolve: (setup) =>
		dmxDevice(setup, {
			universes: readUniverses(setup, 0, HIGHEST_PORT_ADDRESS),
			fromPort: ART_NET_PORT,
			decode: decodeArtDmx,
			createWire: () => ({
				// A sequence number of zero would tell the node not to put packets in order.
				encode: (universe, count, levels) => encodeArtDmx(universe, (count % 255) + 1, levels)
			})
		})
};
