import { editingService } from '$lib/services/editing/service';
import type { CreateHostService } from '../context';
import { vSeriesOnHost } from './v-series/service';
import { cardOnHost } from './card/service';
import { ftpOnHost } from './ftp/service';
import { mailOnHost } from './mail/service';
import { midiOnHost } from './midi/service';
import { modulesOnHost } from './modules/service';
import { networkTimeOnHost } from './network-time/service';
import { scheduleOnHost } from './schedule/service';
import { redundancyOnHost } from './redundancy/service';
import { siteOnHost } from './site/service';
import { timecodeOnHost } from './timecode/service';
import { watchdogOnHost } from './watchdog/service';

/** What `run` adds to the shared services, in the order of starting and of claiming a link. */
export const HOST_SERVICES: readonly CreateHostService[] = [
	cardOnHost,
	vSeriesOnHost,
	editingService,
	ftpOnHost,
	mailOnHost,
	midiOnHost,
	modulesOnHost,
	networkTimeOnHost,
	scheduleOnHost,
	redundancyOnHost,
	siteOnHost,
	timecodeOnHost,
	watchdogOnHost
];
