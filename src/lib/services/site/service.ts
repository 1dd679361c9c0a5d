import * as v from 'valibot';
import type { LinkSpec } from '$lib/devices/link';
import type { Core } from '$lib/runtime/core';
import type { Connect, Service } from '$lib/runtime/service';
import { NAME } from '$lib/runtime/calls/schemas';
import { InputError, quote } from '$lib/text/problem';
import type { SiteView } from './api';
import { brokerLink, SiteBroker, type BrokerEvents, type Subtopic } from './broker';
import { SiteMember } from './member';
import { COMMAND, EVERYONE } from './messages';
import { SiteOverview } from './overview';
import { isControllerName, SITE_SETTINGS, settingsFaults, type SiteSettings } from './settings';

const role = 'administrator';
const REPORT_EVERY = 1000;
const OVERVIEW: Subtopic[] = ['online', 'status', 'reply'];

/** Joins the controller to a site's MQTT broker. `declare` hears which endpoint that will open. */
export function siteService(
	core: Core,
	connect: Connect,
	declare?: (links: LinkSpec[]) => void
): Service {
	const { clock, seed } = core.platform;
	const stored = core.documents.open('site', SITE_SETTINGS, { scope: 'controller' });
	const member = new SiteMember(core, connect({ role, name: 'site' }));
	const overview = new SiteOverview(clock, seed);
	let settings = v.parse(SITE_SETTINGS, {});
	let broker: SiteBroker | undefined;
	/** Only a controller whose overview is looked at listens to all the others. */
	let watched = false;
	let cancelTimer = () => {};

	const events: BrokerEvents = {
		connected() {
			overview.clear();
			if (broker) member.joined(broker);
		},
		heard(controller, subtopic, message) {
			if (subtopic !== 'command') overview.heard(controller, subtopic, message.payload);
			else if (broker) void member.commanded(broker, message);
		}
	};

	function subscribe(): void {
		const commanded = settings.name ? [settings.name, EVERYONE] : [];
		broker?.subscribe([
			...commanded.map((name): [string, Subtopic] => [name, 'command']),
			...(watched ? OVERVIEW : []).map((subtopic): [string, Subtopic] => ['+', subtopic])
		]);
	}

	function watch(): void {
		watched = true;
		subscribe();
	}

	function join(wanted: SiteSettings): void {
		const left = broker?.close();
		settings = wanted;
		overview.clear();
		declare?.(settings.host ? [brokerLink(settings)] : []);
		broker = settings.host ? new SiteBroker(core, settings, events, left) : undefined;
		subscribe();
		cancelTimer();
		if (broker) keepReporting(broker);
	}

	function keepReporting(to: SiteBroker): void {
		member.report(to);
		cancelTimer = clock.after(REPORT_EVERY, () => keepReporting(to));
	}

	function brokerFor(controller: string): SiteBroker {
		if (!isControllerName(controller)) {
			throw new InputError(`${quote(controller)} is not the name of a controller.`);
		}
		if (!broker?.connected) throw new InputError("The site's broker is not connected.");
		watch();
		return broker;
	}

	function openView(): () => SiteView | undefined {
		let seen = '';
		watch();
		return () => {
			const reason = broker?.reason ?? '';
			const state = broker?.connected ? 'online' : reason ? 'offline' : 'connecting';
			const now = `${overview.version} ${state} ${reason}`;
			if (now === seen) return undefined;
			seen = now;
			const { controllers } = overview;
			return { settings, state: broker ? state : 'off', reason, controllers };
		};
	}

	return {
		async start() {
			join((await stored.read()) ?? settings);
			core.settings.onChange(() => broker?.retry());
		},
		calls: {
			'site.configure': {
				role,
				input: SITE_SETTINGS,
				run(wanted) {
					const [fault] = Object.entries(settingsFaults(wanted));
					if (fault) throw new InputError(`The site's ${fault[0]} will not do. ${fault[1]}`);
					stored.write(wanted);
					join(wanted);
				}
			},
			'site.command': {
				role,
				input: v.object({ controller: NAME, command: COMMAND }),
				run: ({ controller, command }) =>
					overview.command(brokerFor(controller), controller, command)
			},
			'site.forget': {
				role,
				input: v.object({ controller: NAME }),
				run({ controller }) {
					brokerFor(controller).publish(controller, 'status', '');
					brokerFor(controller).publish(controller, 'online', '');
				}
			}
		},
		topics: { site: { role, open: openView } },
		async stop() {
			cancelTimer();
			await broker?.close();
		}
	};
}
