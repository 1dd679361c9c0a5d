import Activity from '@lucide/svelte/icons/activity';
import AudioWaveform from '@lucide/svelte/icons/audio-waveform';
import Cable from '@lucide/svelte/icons/cable';
import CalendarDays from '@lucide/svelte/icons/calendar-days';
import FileCog from '@lucide/svelte/icons/file-cog';
import FileText from '@lucide/svelte/icons/file-text';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Gauge from '@lucide/svelte/icons/gauge';
import Globe from '@lucide/svelte/icons/globe';
import History from '@lucide/svelte/icons/history';
import KeyboardMusic from '@lucide/svelte/icons/keyboard-music';
import LayoutDashboard from '@lucide/svelte/icons/layout-dashboard';
import ListVideo from '@lucide/svelte/icons/list-video';
import Mail from '@lucide/svelte/icons/mail';
import MemoryStick from '@lucide/svelte/icons/memory-stick';
import Network from '@lucide/svelte/icons/network';
import PlugZap from '@lucide/svelte/icons/plug-zap';
import Projector from '@lucide/svelte/icons/projector';
import Server from '@lucide/svelte/icons/server';
import Settings from '@lucide/svelte/icons/settings';
import ToggleRight from '@lucide/svelte/icons/toggle-right';
import Variable from '@lucide/svelte/icons/variable';
import type { Icon } from '$lib/ui/kit';

export const SECTIONS = ['Script', 'Run', 'Venue', 'Controller'] as const;

/** An entry in the navigation. */
export interface Screen {
	title: string;
	/** Its route, with both slashes: `/devices/`. */
	path: string;
	icon: Icon;
	section: (typeof SECTIONS)[number];
	/** Other words by which the command palette finds it. */
	keywords?: string;
}

/** In the order of the navigation. */
export const SCREENS: readonly Screen[] = [
	{
		title: 'Sequences',
		path: '/',
		icon: ListVideo,
		section: 'Script',
		keywords: 'grid timeline events cues'
	},
	{
		title: 'Variables',
		path: '/variables/',
		icon: Variable,
		section: 'Script',
		keywords: 'lists values'
	},
	{
		title: 'I/O',
		path: '/io/',
		icon: ToggleRight,
		section: 'Script',
		keywords: 'inputs outputs buttons points names'
	},
	{
		title: 'Devices',
		path: '/devices/',
		icon: Projector,
		section: 'Script',
		keywords: 'wizard terminal health simulator'
	},
	{
		title: 'Product files',
		path: '/products/',
		icon: FileCog,
		section: 'Script',
		keywords: 'creator prd protocol library'
	},
	{
		title: 'Script',
		path: '/script/',
		icon: FileText,
		section: 'Script',
		keywords: 'title author description frame rate model zone'
	},
	{
		title: 'History',
		path: '/history/',
		icon: History,
		section: 'Script',
		keywords: 'versions restore diff'
	},
	{
		title: 'Live',
		path: '/live/',
		icon: Gauge,
		section: 'Run',
		keywords: 'front panel watches forces log debug'
	},
	{
		title: 'Show tests',
		path: '/tests/',
		icon: FlaskConical,
		section: 'Run',
		keywords: 'record replay expect check'
	},
	{
		title: 'Timecode',
		path: '/timecode/',
		icon: AudioWaveform,
		section: 'Run',
		keywords: 'LTC MTC SMPTE chase generator audio WAV'
	},
	{
		title: 'Health',
		path: '/health/',
		icon: Activity,
		section: 'Run',
		keywords: 'lateness timing support bundle redundancy standby'
	},
	{
		title: 'Schedule',
		path: '/schedules/',
		icon: CalendarDays,
		section: 'Venue',
		keywords: 'calendar timetable closed days sunrise'
	},
	{
		title: 'Panels',
		path: '/panels/',
		icon: LayoutDashboard,
		section: 'Venue',
		keywords: 'touch kiosk tablet buttons designer'
	},
	{
		title: 'Web pages',
		path: '/pages/',
		icon: Globe,
		section: 'Venue',
		keywords: 'web-script php html home'
	},
	{
		title: 'Site',
		path: '/site/',
		icon: Network,
		section: 'Venue',
		keywords: 'MQTT broker overview controllers fleet health'
	},
	{
		title: 'Ports',
		path: '/ports/',
		icon: Cable,
		section: 'Controller',
		keywords: 'serial USB adapter COM bind'
	},
	{
		title: 'MIDI',
		path: '/midi/',
		icon: KeyboardMusic,
		section: 'Controller',
		keywords: 'MSC show control interface'
	},
	{
		title: 'Connect',
		path: '/connect/',
		icon: PlugZap,
		section: 'Controller',
		keywords: 'unit V16Pro program send fetch tether terminal reboot Live Mode'
	},
	{
		title: 'Host',
		path: '/host/',
		icon: Server,
		section: 'Controller',
		keywords: 'login password role token api gateway send fetch server'
	},
	{
		title: 'Card',
		path: '/card/',
		icon: MemoryStick,
		section: 'Controller',
		keywords: 'export import zip folder files'
	},
	{
		title: 'Settings',
		path: '/settings/',
		icon: Settings,
		section: 'Controller',
		keywords: 'clock time zone NTP latitude network programmer port terminal'
	},
	{
		title: 'Mail',
		path: '/mail/',
		icon: Mail,
		section: 'Controller',
		keywords: 'SMTP e-mail email alert queue'
	}
];
