import type { Mode } from './api';
import { Core } from './core';
import { Hub } from './hub';
import type { Platform } from './platform';
import type { Connect, CreateService } from './service';
import { devicesService } from './calls/devices';
import { showService } from './calls/show';
import { storageService } from './calls/storage';
import { valuesService } from './calls/values';

export interface Runtime {
	core: Core;
	connect: Connect;
	/** A clean shutdown: outputs go to their safe state, links close, and all that was saved is stored. */
	stop(): Promise<void>;
}

/**
 * Boots a controller on the platform's card. A script with errors does not stop the boot: see
 * `core.scripts.fault`. Earlier services have the first claim on a link.
 */
export async function createRuntime(
	platform: Platform,
	services: readonly CreateService[],
	mode: Mode
): Promise<Runtime> {
	const core = new Core(platform, mode);
	const hub = new Hub(core);
	await core.load();
	await core.scripts.loadActive();
	core.runEdited('boot');

	const creators = [showService, valuesService, devicesService, storageService, ...services];
	core.services.push(...creators.map((create) => create(core, hub.connect)), hub);
	const stop = async () => {
		core.stopping = true;
		core.halt('shutdown');
		await core.links.disconnect();
		await Promise.allSettled(core.services.map(async (service) => service.stop?.()));
		await core.documents.settled();
	};
	try {
		for (const service of core.services) await service.start?.();
	} catch (error) {
		await stop();
		throw error;
	}
	// A service may have put the controller on standby instead.
	if (core.state === 'halted') core.restart('boot');
	return { core, connect: hub.connect, stop };
}
