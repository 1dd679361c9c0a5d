import type { Status } from '$lib/runtime/api';
import type { Settings, SettingsChange } from '$lib/runtime/settings';
import { InputError, quote } from '$lib/text/problem';
import { formatIsoDateTime, parseDateTime } from '$lib/time/datetime';

const checked = (on: boolean) => (on ? 'checked' : '');

function clockOf({ time, script }: Status): { date: string; time: string } {
	const iso = formatIsoDateTime(time * 1000, script.zone);
	return { date: iso.replace(/^(\d+)-(\d+)-(\d+).*/, '$2/$3/$1'), time: iso.slice(11, 19) };
}

/** The `$_SERVER` entries for anyone who is logged in. */
export function statusEntries(status: Status): Record<string, string> {
	const { script, state } = status;
	return { ...clockOf(status), zone: script.zone, script: script.name, state };
}

/** The `$_SERVER` entries for an administrator. */
export function settingsEntries(settings: Settings, operatorName: string): Record<string, string> {
	const ntpOn = (jack: string) => checked(settings.ntpEnabled && settings.ntpJack === jack);
	return {
		unitname: settings.unitName,
		ipa: settings.addressA,
		ipb: settings.addressB,
		dhcpa: checked(settings.dhcpA),
		dhcpb: checked(settings.dhcpB),
		// The operating system owns name look-up.
		dnsa: '',
		dnsb: '',
		ntpa: ntpOn('A'),
		ntpb: ntpOn('B'),
		ntpserver: settings.ntpServer,
		httpa: checked(settings.httpJack === 'A'),
		httpb: checked(settings.httpJack === 'B'),
		httppage: settings.httpPage,
		custname: operatorName,
		// Only its hash is kept.
		custpass: ''
	};
}

/** How far the clock must move to read this time of day. */
export function shiftToTime(status: Status, time: string): number {
	if (!/^\d\d?:\d\d(:\d\d)?$/.test(time.trim())) {
		throw new InputError(`${quote(time)} is not a time. Write 13:45 or 13:45:30.`);
	}
	return parseDateTime(`${clockOf(status).date} ${time}`, status.script.zone) - status.time * 1000;
}

/** How far the clock must move to read this date, at the same time of day. */
export function shiftToDate(status: Status, date: string): number {
	const instant = parseDateTime(`${date.trim()} ${clockOf(status).time}`, status.script.zone);
	return instant - status.time * 1000;
}

export function ntpJackChange(text: string): SettingsChange {
	const jack = text.trim().toUpperCase();
	if (jack === 'A' || jack === 'B') return { ntpEnabled: true, ntpJack: jack };
	if (jack === 'DISABLED') return { ntpEnabled: false };
	throw new InputError(`${quote(text)} is not a jack. Use "A", "B" or "disabled".`);
}
