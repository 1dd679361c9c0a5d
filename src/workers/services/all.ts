import type { CreateWorkerService } from '../context';
import { vSeriesInWorker } from './commands';
import { gatewayInWorker } from './gateway';
import { mailInWorker } from './mail';
import { midiInWorker } from './midi';
import { networkTimeInWorker } from './network-time';
import { scheduleInWorker } from './preview';
import { siteInWorker } from './site';
import { tabsInWorker } from './tabs';
import { tetherInWorker } from './tether';
import { timecodeInWorker } from './timecode';
import { portsInWorker } from './web-serial';

/** In the order of starting, which is also that of claiming a link: a tether takes a port before Web Serial. */
export const WORKER_SERVICES: readonly CreateWorkerService[] = [
	vSeriesInWorker,
	gatewayInWorker,
	mailInWorker,
	midiInWorker,
	networkTimeInWorker,
	scheduleInWorker,
	siteInWorker,
	tabsInWorker,
	tetherInWorker,
	timecodeInWorker,
	portsInWorker
];
