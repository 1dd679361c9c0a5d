import * as v from 'valibot';
import type { ProgrammerStatus } from '$lib/v-series/api';
import '$lib/v-series/gateway-api';
import { CommandHub } from '$lib/v-series/hub';
import type { KeptOpen } from '$lib/v-series/keep-open';
import type { PeerLine } from '$lib/v-series/peer';
import { BAUD, programmerSpec, serveProgrammerPort } from '$lib/v-series/programmer';
import { Unavailable } from '$lib/v-series/syntax';
import type { Core } from '$lib/runtime/core';
import { whenChanged } from '$lib/runtime/service';
import { InputError, messageOf } from '$lib/text/problem';
import type { CreateWorkerService } from '../../context';
import { gatewayOf } from '../gateway/connection';

const role = 'administrator';
const PROGRAMMER = v.object({ baud: v.nullable(BAUD) });

async function changePassword(core: Core, password: string): Promise<void> {
	const gateway = gatewayOf(core);
	if (!gateway.connected) throw new Unavailable('Only a host has a login, and there is none here.');
	await gateway.request('commands.password', { password }).catch((error: unknown) => {
		throw new InputError(messageOf(error));
	});
}

/** The peers of the UDP and TCP ports that `cuewright serve` holds for this show. */
function relayHostPorts(core: Core, hub: CommandHub): void {
	const gateway = gatewayOf(core);
	const lines = new Map<number, PeerLine>();
	function leave(id: number): void {
		lines.get(id)?.close();
		lines.delete(id);
	}
	gateway.handle('commands.joined', ({ id, ...peer }) => {
		leave(id);
		const send = (bytes: string) => gateway.notify('commands.data', { id, bytes });
		lines.set(id, hub.accept({ ...peer, send }));
	});
	gateway.handle('commands.data', ({ id, bytes }) => lines.get(id)?.receive(bytes));
	gateway.handle('commands.left', ({ id }) => leave(id));
	gateway.onChange((connected) => connected || [...lines.keys()].forEach(leave));
}

/** Answers V Series commands, on a Web Serial programmer port and on the host's ports. */
export const vSeriesInWorker: CreateWorkerService = (core) => {
	const hub = new CommandHub(core, (password) => changePassword(core, password));
	const stored = core.documents.open('programmer', PROGRAMMER, { scope: 'controller' });
	let status: ProgrammerStatus = { baud: null, open: false, reason: '' };
	let port: KeptOpen | undefined;
	relayHostPorts(core, hub);

	async function listen(baud: number | null): Promise<void> {
		await port?.close();
		status = { baud, open: false, reason: '' };
		if (baud === null) return;
		port = serveProgrammerPort({
			baud,
			open: (events) => core.openLink(programmerSpec('programmer', baud), events),
			accept: hub.accept,
			opened: () => (status = { baud, open: true, reason: '' }),
			lost: (reason) => (status = { baud, open: false, reason })
		});
	}

	return {
		...hub.service,
		calls: {
			...hub.service.calls,
			'programmer.listen': {
				role,
				input: PROGRAMMER,
				run(choice) {
					stored.write(choice);
					return listen(choice.baud);
				}
			}
		},
		topics: { programmer: { role, open: () => whenChanged(() => status) } },
		start: async () => listen((await stored.read())?.baud ?? null),
		stop: () => port?.close()
	};
};
