import type { LinkSpec, OpenLink } from '$lib/devices/link';
import { moduleOpener } from '../services/modules/link';
import type { LinkOpeners, LinkSurroundings, Opener } from './opener';
import { httpOpener } from './http';
import { serialOpener } from './serial';
import { openSsh } from './ssh';
import { tcpOpener } from './tcp';
import { tcpServerOpener } from './tcp-server';
import { udpOpener } from './udp';

/** Keyed by the kind of link, so their order does not matter. */
const OPENERS: LinkOpeners = {
	...httpOpener,
	...moduleOpener,
	...serialOpener,
	...tcpOpener,
	...tcpServerOpener,
	...udpOpener
};

export function nodeLinks(surroundings: LinkSurroundings): OpenLink {
	return async (spec, events) => {
		if (spec.kind === 'tcp' && spec.ssh) return openSsh(spec, events);
		const open = OPENERS[spec.kind] as Opener<LinkSpec> | undefined;
		if (open) return open(spec, events, surroundings);
		throw new Error(`The host has no ${spec.kind} ports. Run this show in a browser to use them.`);
	};
}
