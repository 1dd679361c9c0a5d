import type { LinkSpec } from '$lib/devices/link';
import type { HostInfo } from '$lib/remote/host/discovery';
import type { DeviceStatus } from '$lib/runtime/api';
import type { Topics } from '$lib/runtime/controller';
import type { Script } from '$lib/script/model';
import { wordKey } from '$lib/text/names';

/** Something that will not work once the show is live, and the screen that cures it. */
export interface Gap {
	text: string;
	cure: string;
	path: string;
}

/** A topic that this controller lacks is absent. */
export interface Facts {
	script: Script;
	inBrowser: boolean;
	host: HostInfo | null | undefined;
	/** Those that the host has installed. */
	modules?: { id: string }[];
	devices?: DeviceStatus[];
	ports?: Topics['ports'];
	midi?: Topics['midi'];
	mail?: Topics['mail'];
	tether?: Topics['tether'];
	settings?: Topics['settings'];
	schedules?: Topics['schedules'];
}

export function findGaps(facts: Facts): Gap[] {
	return [
		...(facts.devices ?? []).flatMap((device) => deviceGap(device, facts) ?? []),
		...mailGaps(facts),
		...scheduleGaps(facts)
	];
}

export function deviceGap(
	{ name, link, state, reason }: DeviceStatus,
	facts: Facts
): Gap | undefined {
	const gap = facts.inBrowser ? linkGap(name, link, facts) : undefined;
	if (gap || state !== 'offline') return gap;
	return { text: `${name} is offline. ${reason}`, cure: 'Open Devices', path: '/devices/' };
}

function linkGap(name: string, link: LinkSpec, facts: Facts): Gap | undefined {
	const { ports, midi, tether, host, modules } = facts;
	if (link.kind === 'serial') {
		const binding = ports?.bindings.find(({ port }) => port === link.port);
		if (!ports || binding?.adapter || tether?.plan.ports.includes(link.port)) return undefined;
		const lack = binding ? `whose adapter is not plugged in` : 'which has no adapter';
		return { text: `${name} is on ${link.port}, ${lack}.`, cure: 'Choose one', path: '/ports/' };
	}
	if (link.kind === 'midi') {
		const { input, output } = midi?.ports[link.port] ?? {};
		if (!midi || input || output) return undefined;
		const text = `${name} is on ${link.port}, which has no interface.`;
		return { text, cure: 'Choose one', path: '/midi/' };
	}
	if (link.kind === 'module' && modules && !modules.some(({ id }) => id === link.module)) {
		const text = `${name} needs the module ${link.module}, which the host does not have.`;
		return { text, cure: 'Install it', path: '/modules/' };
	}
	if (host === undefined || (host?.command === 'serve' && host.role === 'administrator')) return;
	const text = `${name} needs a host, since a browser cannot reach it alone.`;
	return link.kind === 'screen' || link.kind === 'group'
		? undefined
		: { text, cure: 'See how', path: '/host/' };
}

function scheduleGaps({ schedules }: Facts): Gap[] {
	if (!schedules?.files.length || schedules.active) return [];
	const text = 'The show has a schedule, and none is active.';
	return [{ text, cure: 'Open Schedule', path: '/schedules/' }];
}

function mailGaps({ script, mail, settings }: Facts): Gap[] {
	if (!settings) return [];
	const { smtpServer, alertMailTo } = settings.settings;
	if (smtpServer && !mail?.unavailable) return [];
	const sender = script.sequences.find(
		({ rows, disabled }) =>
			!disabled && rows.some((row) => !row.disabled && wordKey(row.event) === 'sendmail')
	);
	if (!sender && !alertMailTo) return [];
	const need = sender ? `${sender.name} sends mail` : 'Alerts go by mail';
	return smtpServer
		? [{ text: `${need}, which needs a host.`, cure: 'See how', path: '/host/' }]
		: [{ text: `${need}, and no mail server is set.`, cure: 'Set up mail', path: '/mail/' }];
}
