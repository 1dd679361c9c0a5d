import * as v from 'valibot';
import type { LinkEvents } from '$lib/devices/link';
import { CommandClient } from '$lib/v-series/client/client';
import { toBytes, toByteString } from '$lib/text/bytes';
import { endpointName } from '../../network';
import type { SocketEndpoint } from '../endpoint';

const QUERY = v.object({
	kind: v.picklist(['udp', 'tcp']),
	host: v.pipe(v.string(), v.regex(/^[\w.:-]{1,253}$/)),
	port: v.pipe(v.string(), v.digits(), v.transform(Number), v.minValue(1), v.maxValue(65535))
});

/**
 * The Connect screen's line to a unit on the network. It is no general proxy: nothing of the
 * browser's passes until the far end has answered the host's own `?V` as a controller does.
 */
export const unitEndpoint: SocketEndpoint = {
	role: 'administrator',
	async accept(channel, { host, query }) {
		const asked = v.safeParse(QUERY, Object.fromEntries(query));
		if (!asked.success) throw new Error('Give the unit’s address, and a port from 1 to 65535.');
		const { kind, host: address, port } = asked.output;

		let verified = false;
		let probe: LinkEvents | undefined;
		const link = await host.openLink(
			{ kind, host: address, remotePort: port },
			{
				data: (bytes) => (verified ? channel.send(toByteString(bytes)) : probe?.data(bytes)),
				closed: (reason) => channel.close(reason),
				lineError: () => {}
			}
		);
		channel.onClose(() => void link.close());

		const client = await CommandClient.open(async (events) => {
			probe = events;
			return link;
		});
		await client.identify().catch((cause) => {
			const place = `${kind.toUpperCase()} ${endpointName(address, port)}`;
			throw new Error(`No controller answers at ${place}.`, { cause });
		});
		verified = true;
		channel.onMessage((bytes) => typeof bytes === 'string' && link.send(toBytes(bytes)));
		channel.send({ ready: true });
	}
};
