import { neverWaitForModules } from '$lib/devices/modules/installed';
import type { CreateHostService } from '../../context';

/** The boot may wait for a module's definitions. A running show may not. */
export const modulesOnHost: CreateHostService = () => ({ start: neverWaitForModules });
