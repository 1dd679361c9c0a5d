import { CommandHub } from '$lib/v-series/hub';
import { changeHostPassword, CommandPorts } from './ports';
import type { CreateHostService } from '../../context';

/** Answers V Series commands on UDP, TCP and the programmer port. */
export const vSeriesOnHost: CreateHostService = (core, host, connect) => {
	const hub = new CommandHub(core, (password) => changeHostPassword(host, password), connect);
	const ports = new CommandPorts(host, hub.accept);
	return {
		...hub.service,
		async start() {
			await ports.openNamed();
			for (const name of await ports.openUsual()) host.announce(name);
		},
		stop: () => ports.close()
	};
};
