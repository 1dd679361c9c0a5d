import { GuestChannels } from '$lib/remote/host/guests';
import { serveController } from '$lib/remote/serve';
import type { CreateWorkerService } from '../../context';
import { gatewayOf } from './connection';
import { isNetworkLink, linksThrough } from './links';

/** Gives the show network devices through `cuewright serve`, and lets other browsers reach it. */
export const gatewayInWorker: CreateWorkerService = (core, { connect }) => {
	const gateway = gatewayOf(core);
	const openLink = linksThrough(gateway);
	const guests = new GuestChannels(gateway);

	gateway.handle('guest.joined', ({ id, caller }) =>
		serveController(connect({ ...caller, relayed: true }), guests.open(id))
	);
	gateway.handle('guest.message', ({ id, message }) => guests.receive(id, message));
	gateway.handle('guest.left', ({ id }) => guests.left(id));
	gateway.onChange((connected) => {
		if (connected) core.links.retry();
		else guests.dismissAll(gateway.reason);
	});

	let begun = false;
	return {
		loaded() {
			const live = core.mode === 'live';
			const specs = core.engine.program.symbols.devices.flatMap(({ type }) =>
				type ? [type.link, type.wakeLink ?? []].flat() : []
			);
			gateway.declare(live, live ? specs.filter(isNetworkLink) : []);
			// Not sooner, so that no guest meets a show whose services have yet to start.
			if (!begun) void gateway.keepConnected();
			begun = true;
		},
		linkFor: (spec) => (isNetworkLink(spec) ? openLink : undefined),
		stop: () => gateway.stop()
	};
};
