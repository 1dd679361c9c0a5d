import type { CreateHostService } from '../context';
import { vSeriesOnHost } from './commands';
import { mailOnHost } from './mail';
import { networkTimeOnHost } from './network-time';
import { scheduleOnHost } from './preview';
import { redundancyOnHost } from './redundancy';
import { siteOnHost } from './site';
import { timecodeOnHost } from './timecode';
import { watchdogOnHost } from './watchdog';

/** What `run` adds to the shared services, in the order of starting and of claiming a link. */
export const HOST_SERVICES: readonly CreateHostService[] = [
	vSeriesOnHost,
	mailOnHost,
	networkTimeOnHost,
	scheduleOnHost,
	redundancyOnHost,
	siteOnHost,
	timecodeOnHost,
	watchdogOnHost
];
