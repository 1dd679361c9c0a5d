import type { ClockStatus } from '$lib/services/clock/api';
import { quoted } from '$lib/v-series/syntax';
import type { Status, ValueStatus } from '$lib/runtime/api';
import type { Settings } from '$lib/runtime/settings';
import { numberEntry, passwordEntry } from './entry';
import type { MenuItem } from './wheel';

export interface MenuFacts {
	status: Status;
	settings: Settings;
	clock: ClockStatus;
	scripts: readonly string[];
	values: { listed: readonly ValueStatus[]; byName(name: string): ValueStatus | undefined };
}

const OCTETS = Array.from({ length: 4 }, () => [0, 255] as const);
const MOST_WATCHES = 200;

function numbers(
	label: string,
	value: string,
	code: string,
	ranges: Parameters<typeof numberEntry>[1]
): MenuItem {
	return { label, value, entry: () => numberEntry(value, ranges), command: (text) => text + code };
}

function toggle(label: string, on: boolean, code: string): MenuItem {
	return { label, value: on ? 'Yes' : 'No', command: () => `${Number(!on)}${code}` };
}

const address = (label: string, value: string, code: string) =>
	numbers(
		label,
		value.replace(/\d+/g, (octet) => octet.padStart(3, '0')),
		code,
		OCTETS
	);

function clockMenu({ clock, settings }: MenuFacts): MenuItem[] {
	const [year, month, day, time = ''] = clock.local.split(/[-T]/);
	return [
		numbers('Time', time, 'TI', [
			[0, 23],
			[0, 59],
			[0, 59]
		]),
		numbers('Date', `${month}/${day}/${year}`, 'DA', [
			[1, 12],
			[1, 31],
			[2000, 2099]
		]),
		toggle('NTP Enabled', settings.ntpEnabled, 'NE'),
		{ label: 'Time Zone', value: clock.zone }
	];
}

function timecodeMenu({ status, values, clock }: MenuFacts): MenuItem[] {
	const read = (name: string) => values.byName(`${status.script.controller}.${name}`)?.value ?? '';
	const running = read('LTCRunning') === 'true';
	const { generates, start = '', end = '', loop } = clock.timecode ?? {};
	const lastFrame = Math.round(parseFloat(status.script.rate)) - 1;
	const mode = generates ? 'Generate' : 'Read';
	return [
		numbers(mode, read('LTC'), 'CT', [
			[0, 23],
			[0, 59],
			[0, 59],
			[0, lastFrame]
		]),
		{ label: `${status.script.rate} fps`, value: running ? 'Running' : 'Idle' },
		{ label: running ? 'Stop SMPTE' : 'Start SMPTE', command: () => (running ? 'DS' : 'ES') },
		{
			label: 'LTC/SMPTE Config',
			items: [
				{ label: 'Mode', value: mode },
				{ label: 'Start Time', value: start },
				{ label: 'End Time', value: end },
				{ label: 'Loop at End Time', value: loop ? 'Yes' : 'No' }
			]
		}
	];
}

function adapterMenu({ settings }: MenuFacts, jack: 'A' | 'B'): MenuItem {
	const items = [
		address('IP Address', settings[`address${jack}`], `${jack}IP`),
		address('Subnet Mask', settings.subnetMask, 'SM'),
		address('Gateway', settings.gateway, 'GW'),
		toggle('DHCP', settings[`dhcp${jack}`], `${jack}DH`)
	];
	return { label: `Network Adapter ${jack}`, items };
}

function scriptMenu({ status, scripts, values }: MenuFacts): MenuItem[] {
	const choices = scripts.map((path) => {
		const value = path === status.script.path ? 'Active' : '';
		return { label: path, value, asks: true, command: () => `${quoted(path)}SF` };
	});
	const watches = values.listed
		.filter(({ kind, device }) => kind === 'variable' && device !== status.script.controller)
		.slice(0, MOST_WATCHES)
		.map(({ name }) => ({ label: name, value: values.byName(name)?.value }));
	return [
		{ label: 'Default Script', value: status.script.path, items: choices },
		{ label: 'Reload', asks: true, command: () => 'XX' },
		{ label: 'View Watches', items: watches }
	];
}

/** The guide's menu. Whatever it changes, it changes by a V Series command. */
export function buildMenu(facts: MenuFacts): MenuItem {
	const password = {
		label: 'Enter Password',
		entry: passwordEntry,
		command: (text: string) => `${quoted(text)}PW`
	};
	return {
		label: `${facts.status.script.controller} ${facts.settings.unitName}`,
		items: [
			{ label: 'Real-Time Clock', items: clockMenu(facts) },
			{ label: 'LTC/SMPTE', items: timecodeMenu(facts) },
			{ label: 'Network', items: [adapterMenu(facts, 'A'), adapterMenu(facts, 'B')] },
			{ label: 'Password', items: [password] },
			{ label: 'Script Configuration', items: scriptMenu(facts) }
		]
	};
}
