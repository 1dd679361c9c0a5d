import type { Settings, SettingsChange } from '$lib/runtime/settings';
import { InputError, quote } from '$lib/text/problem';
import { quoted, wholeNumber } from './syntax';

// The commands that each read and write one setting. Both ends of the cable use this table.

/** What `NI` reads until a server is set. Cuewright never contacts it unless it is set. */
export const FACTORY_TIME_SERVER = '68.216.79.113';

export interface SettingCommand {
	code: string;
	/** Goes before the code, where each Ethernet jack has a value of its own. */
	jack: '' | 'A' | 'B';
	key: keyof Settings;
	title: string;
	/** The reply to a read. */
	format(settings: Settings): string;
	/** What goes before the code to write the setting. */
	argument(settings: Settings): string;
	/** Reads a reply, or an argument less its quotes. */
	parse(text: string): SettingsChange;
}

interface Form<Value> {
	parse(text: string): Value;
	format(value: Value): string;
	argument?(value: Value): string;
}

function refuse(text: string, wanted: string): never {
	throw new InputError(`${quote(text)} is not ${wanted}.`);
}

const whole = (min: number, max: number): Form<number> => ({
	parse: (text) => wholeNumber(text, min, max),
	format: String
});

const decimal = (min: number, max: number, places: 0 | 1): Form<number | null> => ({
	parse(text) {
		const number = /^[+-]?(?:\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
		return number >= min && number <= max ? number : refuse(text, `a number from ${min} to ${max}`);
	},
	format(value) {
		const rounded = Number((value ?? 0).toFixed(6));
		return Number.isInteger(rounded) ? rounded.toFixed(places) : String(rounded);
	}
});

const flag: Form<boolean> = {
	parse: (text) => wholeNumber(text, 0, 1) === 1,
	format: (value) => (value ? '1' : '0')
};

const jack: Form<'A' | 'B'> = {
	parse: (text) => (text === 'A' || text === 'B' ? text : refuse(text, 'A or B')),
	format: String
};

const plainText: Form<string> = {
	parse: (text) => (/^\P{Cc}{0,255}$/u.test(text) ? text : refuse(text, 'one short line of text')),
	format: String,
	argument: (value) => (/^[\w.@:/-]+$/.test(value) ? value : quoted(value))
};

const quotedText: Form<string> = { ...plainText, argument: quoted };

function parseAddress(text: string): string {
	const parts = /^\d{1,3}(?:\.\d{1,3}){3}$/.test(text) ? text.split('.').map(Number) : [256];
	return parts.every((part) => part < 256) ? parts.join('.') : refuse(text, 'an IP address');
}

const address: Form<string> = { parse: parseAddress, format: String };

/** A name or an address, with a port if need be. */
function parseServer(text: string): string {
	const match = /^([\w.-]{0,240}|\[[\da-f:]{2,45}\])(?::(\d{1,5}))?$/i.exec(text);
	const [, host = '', port] = match ?? refuse(text, 'a host name or address');
	const suffix = port ? `:${wholeNumber(port, 1, 65535)}` : '';
	return (/^[\d.]+$/.test(host) ? parseAddress(host) : host) + suffix;
}

const NO_PARTNER = '0.0.0.0';
const partner: Form<string> = {
	parse: (text) => (text === NO_PARTNER ? '' : parseServer(text)),
	format: (value) => value || NO_PARTNER
};

function setting<Key extends keyof Settings>(
	letters: string,
	key: Key,
	title: string,
	form: Form<Settings[Key]>
): SettingCommand {
	const [, jack, code = ''] = /^(?:([AB]) )?(.+)$/.exec(letters) ?? [];
	return {
		code,
		jack: jack === 'A' || jack === 'B' ? jack : '',
		key,
		title,
		format: (settings) => form.format(settings[key]),
		argument: (settings) => (form.argument ?? form.format)(settings[key]),
		parse: (text) => ({ [key]: form.parse(text) })
	};
}

export const SETTING_COMMANDS: readonly SettingCommand[] = [
	setting('ID', 'unitId', 'Unit ID', whole(0, 49)),
	setting('NM', 'unitName', 'Unit name', quotedText),
	setting('US', 'userName', 'User name', plainText),

	setting('TZ', 'utcOffset', 'Hours from UTC', decimal(-12, 14, 0)),
	setting('SD', 'daylightSaving', 'Daylight saving', flag),
	setting('DT', 'daylightRule', 'Daylight saving rule', whole(1, 4)),
	setting('LA', 'latitude', 'Latitude', decimal(-90, 90, 1)),
	setting('LO', 'longitude', 'Longitude', decimal(-180, 180, 1)),
	setting('NI', 'ntpServer', 'Time server', { ...quotedText, parse: parseServer }),
	setting('NE', 'ntpEnabled', 'Network time', flag),
	setting('NJ', 'ntpJack', 'Time server jack', jack),

	setting('A IP', 'addressA', 'IP address', address),
	setting('B IP', 'addressB', 'IP address', address),
	setting('SM', 'subnetMask', 'Subnet mask', address),
	setting('GW', 'gateway', 'Gateway', address),
	setting('A DH', 'dhcpA', 'DHCP', flag),
	setting('B DH', 'dhcpB', 'DHCP', flag),
	setting('HJ', 'httpJack', 'Web server jack', jack),
	setting('HP', 'httpPage', 'Home page', plainText),

	setting('SA', 'smtpServer', 'Mail server', plainText),
	setting('SP', 'smtpPort', 'Mail server port', whole(1, 65535)),
	setting('SU', 'smtpUser', 'Mail login', plainText),
	setting('MF', 'smtpFrom', 'Mail sender', plainText),
	setting('SJ', 'smtpJack', 'Mail jack', jack),

	setting('RI', 'redundancyPartner', 'Redundant partner', partner),
	setting('RX', 'redundancyJack', 'Redundancy jack', jack),
	setting('MS', 'redundancyRole', 'Redundancy role', whole(0, 2)),
	setting('TMS', 'redundancyTimeout', 'Takeover time', whole(100, 600_000))
];
