import type { CreateService } from '$lib/runtime/service';
import { alertsService } from './alerts/service';
import { clockService } from './clock/service';
import { healthService } from './health/service';
import { panelsService } from './panels/service';
import { recoveryService } from './recovery/service';
import { rehearseService } from './rehearse/service';
import { scheduleService } from './schedule/service';
import { screensService } from './screens/service';
import { sendService } from './send/service';

/** The features of every controller. They start, and hear each frame, in this order, ahead of a platform's own. */
export const SHARED_SERVICES: readonly CreateService[] = [
	alertsService,
	clockService,
	healthService,
	panelsService,
	screensService,
	sendService,
	// Restores the show's state before anything rehearses or fires on top of it.
	recoveryService,
	rehearseService,
	scheduleService
];
