import * as v from 'valibot';
import '$lib/v-series/gateway-api';
import { LineSplitter } from '$lib/v-series/lines';
import type { Peer, PeerLine } from '$lib/v-series/peer';
import { ERRORS, goesUnanswered } from '$lib/v-series/syntax';
import { changeHostPassword, CommandPorts } from './ports';
import type { CreateExtension } from '../../gateway/extension';

/** Passes the host's command ports to the show that runs in a browser. */
export const vSeriesGateway: CreateExtension = (gateway, host) => {
	const peers = new Map<number, Peer>();
	let lastId = 0;

	function introduce({ name, access, baud }: Peer, id: number): void {
		gateway.notify('commands.joined', { id, name, access, baud });
	}

	function accept(peer: Peer): PeerLine {
		const id = ++lastId;
		const unanswered = new LineSplitter();
		peers.set(id, peer);
		introduce(peer, id);
		return {
			receive(bytes) {
				if (gateway.connected) return gateway.notify('commands.data', { id, bytes });
				for (const line of unanswered.push(bytes)) {
					if (!goesUnanswered(line)) peer.send(`${ERRORS.unavailable}\r`);
				}
			},
			close() {
				peers.delete(id);
				gateway.notify('commands.left', { id });
			}
		};
	}

	const ports = new CommandPorts(host, accept);
	// The usual ports are held only while there is a show, so that `run` can have them otherwise.
	let changing: Promise<unknown> = Promise.resolve();
	const inTurn = (change: () => Promise<unknown>) => void (changing = changing.then(change));

	return {
		handlers: {
			'commands.data': {
				input: v.object({ id: v.number(), bytes: v.string() }),
				run: ({ id, bytes }) => peers.get(id)?.send(bytes)
			},
			'commands.password': {
				input: v.object({ password: v.pipe(v.string(), v.nonEmpty(), v.maxLength(255)) }),
				run: ({ password }) => changeHostPassword(host, password)
			}
		},
		start: () => ports.openNamed(),
		attached() {
			peers.forEach(introduce);
			inTurn(() => ports.closeUsual().then(() => ports.openUsual()));
		},
		detached: () => inTurn(() => ports.closeUsual()),
		stop: () => changing.then(() => ports.close())
	};
};
