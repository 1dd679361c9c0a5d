import * as v from 'valibot';
import { NOTHING } from '$lib/runtime/calls/schemas';
import type { CreateService } from '$lib/runtime/service';
import { InputError } from '$lib/text/problem';
import './api';
import { DeviceAlerts } from './device-alerts';
import { metricsOf } from './metrics';
import { Notices } from './notices';

const REVIEW_EVERY = 1000;
/** By then every feature has had its chance to say what is still wrong. */
const SETTLED_AFTER = 60_000;

/** Watches the controller's own health, shows the alerts, and tells someone. */
export const alertsService: CreateService = (core, connect) => {
	const { alerts, platform } = core;
	const devices = new DeviceAlerts(core);
	const notices = new Notices(core, connect({ role: 'administrator', name: 'alert' }));
	const bootedAt = platform.clock.now();
	let cancel = () => {};

	function review(): void {
		cancel = platform.clock.after(REVIEW_EVERY, review);
		// A script is often wrong while it is being written, and that is for the editor to say.
		alerts.set('script', core.mode === 'live' ? core.scripts.fault : '', 'Script');
		alerts.set('storage', core.documents.fault, 'Storage');
		devices.review();
		if (platform.clock.now() - bootedAt >= SETTLED_AFTER) alerts.endUnclaimed();
		notices.review();
	}

	return {
		start: () => void (cancel = platform.clock.after(REVIEW_EVERY, review)),
		stop: () => cancel(),
		calls: {
			'alerts.acknowledge': {
				role: 'operator',
				input: v.object({ id: v.number() }),
				run({ id }, caller) {
					const alert = alerts.all.find((each) => each.id === id);
					if (!alert) throw new InputError(`There is no alert ${id}.`);
					alerts.acknowledge(alert, caller.name);
				}
			},
			'alerts.test': { role: 'administrator', input: NOTHING, run: () => notices.test() },
			'alerts.metrics': { role: 'operator', input: NOTHING, run: () => metricsOf(core) }
		},
		topics: {
			alerts: {
				role: 'operator',
				open() {
					let seen = -1;
					return () => {
						if (seen === alerts.version) return undefined;
						seen = alerts.version;
						return alerts.all.map(({ key, told, ...shown }) => shown).reverse();
					};
				}
			}
		}
	};
};
