import { SETTING_COMMANDS } from '$lib/v-series/setting-commands';
import type { Settings, SettingsChange } from '$lib/runtime/settings';
import { InputError, quote } from '$lib/text/problem';
import { isZone } from '$lib/time/zone';

/** One setting in a form. It is edited as the text that its command takes. */
export interface SettingField {
	key: keyof Settings;
	label: string;
	hint?: string;
	placeholder?: string;
	options?: readonly { value: string; label: string }[];
	suggestions?: readonly string[];
	flag?: boolean;
	/** It has a row to itself. */
	wide?: boolean;
}

const commandOf = (key: keyof Settings) => SETTING_COMMANDS.find((command) => command.key === key);

export function textOf({ key }: SettingField, settings: Settings): string {
	const value = settings[key];
	if (value === null || value === '') return '';
	return commandOf(key)?.format(settings) ?? String(value);
}

/** Throws an `InputError`. A unit has no script of ours to fall back on, so its place cannot be empty. */
export function changeOf({ key }: SettingField, text: string, isUnit: boolean): SettingsChange {
	if (text === '' && !isUnit && (key === 'latitude' || key === 'longitude')) return { [key]: null };
	const command = commandOf(key);
	if (command) return command.parse(text);
	if (text === '' || isZone(text)) return { zone: text, utcOffset: null };
	throw new InputError(`There is no time zone ${quote(text)}. Write a name such as Europe/Paris.`);
}

const numbered = (first: number, ...labels: string[]) =>
	labels.map((label, index) => ({ value: String(first + index), label }));

const jack = (key: keyof Settings): SettingField => ({
	key,
	label: 'Ethernet jack',
	options: ['A', 'B'].map((value) => ({ value, label: value }))
});

const PLACE: SettingField[] = [
	{ key: 'latitude', label: 'Latitude', hint: 'South is negative.' },
	{ key: 'longitude', label: 'Longitude', hint: 'West is negative.' }
];

export function placeFields(isUnit: boolean): SettingField[] {
	if (!isUnit) {
		const zones = Intl.supportedValuesOf('timeZone');
		const fields = [
			{ key: 'zone', label: 'Time zone', suggestions: zones, wide: true } as const,
			...PLACE
		];
		return fields.map((field) => ({ ...field, placeholder: 'As in the script' }));
	}
	const rules = numbered(1, 'US', 'Universal', 'Australia', 'Europe');
	return [
		{ key: 'utcOffset', label: 'Hours from UTC', hint: 'In standard time.' },
		{ key: 'daylightRule', label: 'Daylight saving rule', options: rules },
		...PLACE,
		{ key: 'daylightSaving', label: 'Observe daylight saving', flag: true }
	];
}

export const NETWORK_TIME: SettingField[] = [
	{ key: 'ntpServer', label: 'Time server', placeholder: 'Name or address' },
	jack('ntpJack'),
	{ key: 'ntpEnabled', label: 'Set the clock from this server', flag: true }
];

export const IDENTITY: SettingField[] = [
	{ key: 'unitName', label: 'Unit name' },
	{ key: 'unitId', label: 'Unit ID', hint: '0 to 49, for a shared serial line.' },
	{ key: 'userName', label: 'Login name' },
	{ key: 'httpPage', label: 'Home page' }
];

export const NETWORK: SettingField[] = [
	{ key: 'addressA', label: 'Address of jack A' },
	{ key: 'addressB', label: 'Address of jack B' },
	{ key: 'subnetMask', label: 'Subnet mask' },
	{ key: 'gateway', label: 'Gateway' },
	{ key: 'dhcpA', label: 'DHCP on jack A', flag: true },
	{ key: 'dhcpB', label: 'DHCP on jack B', flag: true }
];

export const MAIL: SettingField[] = [
	{ key: 'smtpServer', label: 'Mail server' },
	{ key: 'smtpPort', label: 'Port' },
	{ key: 'smtpUser', label: 'Login' },
	{ key: 'smtpFrom', label: 'Sender' },
	jack('smtpJack')
];

export const REDUNDANCY: SettingField[] = [
	{
		key: 'redundancyRole',
		label: 'Role',
		options: numbered(0, 'Stand-alone', 'Standby', 'Master')
	},
	{ key: 'redundancyPartner', label: 'Partner', placeholder: 'Address' },
	{ key: 'redundancyTimeout', label: 'Takeover time', hint: 'Milliseconds of silence.' },
	jack('redundancyJack')
];
