import type { CreateWorkerService } from '../context';
import { vSeriesInWorker } from './v-series/service';
import { gatewayInWorker } from './gateway/service';
import { mailInWorker } from './mail/service';
import { midiInWorker } from './midi/service';
import { networkTimeInWorker } from './network-time/service';
import { scheduleInWorker } from './schedule/service';
import { siteInWorker } from './site/service';
import { tabsInWorker } from './tabs/service';
import { tetherInWorker } from './tether/service';
import { timecodeInWorker } from './timecode/service';
import { portsInWorker } from './ports/service';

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
