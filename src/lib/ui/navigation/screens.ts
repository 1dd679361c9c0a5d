/** A page of the editor. */
export interface Screen {
	title: string;
	/** Its route, with both slashes: `/devices/`. */
	path: string;
	/** Other words by which the command palette finds it. */
	keywords?: string;
	/** A caption before this tab and those that follow it. */
	group?: string;
	/** It has the lower pane, with Problems and the log. */
	docked?: boolean;
	/**
	 * What it cannot work without: the `browser`'s own hardware, a Cuewright `runtime` that is not
	 * at the end of a cable, or the chosen controller's `card`. With `show`, it is given the
	 * controller that holds the open show, even while the switch is on a unit.
	 */
	needs?: 'browser' | 'runtime' | 'card' | 'show';
}

/** The navigation, in order. An entry opens its first screen, and shows its screens as tabs. */
export const ENTRIES = {
	Sequences: [
		{ title: 'Sequences', path: '/', docked: true, keywords: 'grid timeline events cues' },
		{ title: 'Variables', path: '/variables/', docked: true, keywords: 'lists values' },
		{ title: 'Show tests', path: '/tests/', needs: 'show', keywords: 'record replay expect check' }
	],
	Devices: [
		{ title: 'Devices', path: '/devices/', docked: true, keywords: 'wizard terminal simulator' },
		{ title: 'I/O', path: '/io/', docked: true, keywords: 'inputs outputs buttons points names' },
		{ title: 'Ports', path: '/ports/', needs: 'runtime', keywords: 'serial USB adapter COM bind' },
		{ title: 'MIDI', path: '/midi/', needs: 'browser', keywords: 'MSC show control interface' },
		{
			title: 'Product files',
			path: '/products/',
			needs: 'show',
			keywords: 'creator prd protocol library'
		},
		{
			title: 'Modules',
			path: '/modules/',
			needs: 'runtime',
			keywords: 'Companion Bitfocus install'
		}
	],
	Media: [
		{
			title: 'Media',
			path: '/media/',
			needs: 'runtime',
			keywords: 'files screens film video sound'
		}
	],
	Schedule: [
		{
			title: 'Schedule',
			path: '/schedules/',
			needs: 'card',
			keywords: 'calendar timetable closed days sunrise'
		}
	],
	Panels: [
		{
			title: 'Panels',
			path: '/panels/',
			needs: 'card',
			keywords: 'touch kiosk tablet buttons designer'
		},
		{ title: 'Web pages', path: '/pages/', needs: 'show', keywords: 'web-script php html home' }
	],
	Monitor: [
		{ title: 'Live', path: '/live/', keywords: 'monitor front panel watches forces log debug' },
		{ title: 'Alerts', path: '/alerts/', needs: 'runtime', keywords: 'faults acknowledge notify' },
		{
			title: 'Health',
			path: '/health/',
			needs: 'runtime',
			keywords: 'lateness support bundle redundancy standby'
		}
	],
	Deploy: [
		{
			title: 'Card',
			path: '/card/',
			needs: 'show',
			keywords: 'deploy export import zip folder files'
		},
		{ title: 'Host', path: '/host/', keywords: 'gateway send fetch server' },
		{
			title: 'Connect',
			path: '/connect/',
			needs: 'show',
			keywords: 'unit V16Pro send fetch tether reboot'
		},
		{
			title: 'Site',
			path: '/site/',
			needs: 'runtime',
			keywords: 'MQTT broker overview controllers fleet'
		}
	],
	Settings: [
		{
			title: 'Settings',
			path: '/settings/',
			group: 'Controller',
			keywords: 'clock NTP network redundancy programmer port terminal'
		},
		{ title: 'Mail', path: '/mail/', needs: 'runtime', keywords: 'SMTP e-mail email alert queue' },
		{ title: 'Access', path: '/access/', keywords: 'login password role token api' },
		{
			title: 'Script',
			path: '/script/',
			group: 'Show',
			docked: true,
			keywords: 'title author description frame rate model time zone latitude'
		},
		{ title: 'History', path: '/history/', keywords: 'versions restore diff' },
		{
			title: 'Timecode',
			path: '/timecode/',
			needs: 'runtime',
			keywords: 'LTC MTC SMPTE chase generator audio WAV'
		}
	],
	Help: [{ title: 'Help', path: '/help/', keywords: 'keys shortcuts manual docs guide' }]
} satisfies Record<string, [Screen, ...Screen[]]>;

export type Entry = keyof typeof ENTRIES;

export const SCREENS: readonly (Screen & { entry: Entry })[] = Object.entries(ENTRIES).flatMap(
	([entry, screens]) => screens.map((screen) => ({ ...screen, entry: entry as Entry }))
);
