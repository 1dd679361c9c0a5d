import CalendarDays from '@lucide/svelte/icons/calendar-days';
import CircleHelp from '@lucide/svelte/icons/circle-help';
import Film from '@lucide/svelte/icons/film';
import Gauge from '@lucide/svelte/icons/gauge';
import LayoutDashboard from '@lucide/svelte/icons/layout-dashboard';
import ListVideo from '@lucide/svelte/icons/list-video';
import Projector from '@lucide/svelte/icons/projector';
import Server from '@lucide/svelte/icons/server';
import Settings from '@lucide/svelte/icons/settings';
import type { Icon } from '$lib/ui/kit';
import type { Entry } from './screens';

export const ENTRY_ICONS: Record<Entry, Icon> = {
	Sequences: ListVideo,
	Devices: Projector,
	Media: Film,
	Schedule: CalendarDays,
	Panels: LayoutDashboard,
	Monitor: Gauge,
	Deploy: Server,
	Settings,
	Help: CircleHelp
};
