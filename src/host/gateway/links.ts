import * as v from 'valibot';
import type { Link, OpenLink } from '$lib/devices/link';
import type { GatewayPeer } from '$lib/remote/host/gateway-api';
import { limitInput } from '$lib/runtime/input-limit';
import { systemClock } from '$lib/runtime/system-clock';
import { toByteString, toBytes } from '$lib/text/bytes';
import type { Extension } from './extension';
import { linkKey, NETWORK_LINK, type NetworkLink } from './link-spec';

export const MOST_LINKS = 1000;
const UNDECLARED = 'The loaded script does not declare that endpoint.';
const ID = v.object({ id: v.number() });

interface Entry {
	key: string;
	/** Absent while it opens. */
	link?: Link;
}

/** The sockets that the host holds for a show in a browser. */
export function gatewayLinks(peer: GatewayPeer, openLink: OpenLink) {
	const entries = new Map<number, Entry>();
	let declared = new Set<string>();
	// A flood is cut down here, before it fills the socket to the browser.
	const openLimited = limitInput(openLink, systemClock());

	async function close(id: number): Promise<void> {
		const link = entries.get(id)?.link;
		entries.delete(id);
		await link?.close();
	}

	async function open(id: number, spec: NetworkLink): Promise<void> {
		const entry: Entry = { key: linkKey(spec) };
		if (!declared.has(entry.key)) throw new Error(UNDECLARED);
		if (entries.has(id)) throw new Error('That link is open already.');
		if (entries.size >= MOST_LINKS) throw new Error(`The gateway holds ${MOST_LINKS} links.`);
		entries.set(id, entry);
		const wanted = () => entries.get(id) === entry;

		try {
			entry.link = await openLimited(spec, {
				data: (bytes, from) =>
					wanted() && peer.notify('link.data', { id, bytes: toByteString(bytes), peer: from }),
				peerLeft: (from) => wanted() && peer.notify('link.peerLeft', { id, peer: from }),
				strained: (reason) => wanted() && peer.notify('link.strained', { id, reason }),
				lineError: (reason) => wanted() && peer.notify('link.lineError', { id, reason }),
				troubled: (reason) => wanted() && peer.notify('link.troubled', { id, reason }),
				closed: (reason, hungUp) =>
					wanted() && entries.delete(id) && peer.notify('link.closed', { id, reason, hungUp })
			});
		} catch (error) {
			if (wanted()) entries.delete(id);
			throw error;
		}
		if (wanted()) return;
		await entry.link.close();
		throw new Error(UNDECLARED);
	}

	const handlers: Extension['handlers'] = {
		'link.open': {
			input: v.object({ ...ID.entries, spec: NETWORK_LINK }),
			run: ({ id, spec }) => open(id, v.parse(NETWORK_LINK, spec))
		},
		'link.data': {
			input: v.object({ ...ID.entries, bytes: v.string() }),
			run: ({ id, bytes }) => entries.get(id)?.link?.send(toBytes(bytes))
		},
		'link.close': { input: ID, run: ({ id }) => close(id) }
	};

	return {
		handlers,
		/** Closes whatever is open and is no longer declared. */
		declare(specs: readonly NetworkLink[]): Promise<unknown> {
			declared = new Set(specs.map(linkKey));
			const dropped = [...entries].filter(([, { key }]) => !declared.has(key)).map(([id]) => id);
			for (const id of dropped) peer.notify('link.closed', { id, reason: UNDECLARED });
			return Promise.all(dropped.map(close));
		}
	};
}
