import type { Commented, CommentedFile } from '$lib/text/xml-comments';

export const THEMES = ['dark', 'light', 'contrast', 'theatre'] as const;
export const COLORS = ['neutral', 'green', 'amber', 'red', 'blue', 'purple'] as const;

export const WIDGET_KINDS = [
	'button',
	'lamp',
	'text',
	'slider',
	'number',
	'progress',
	'countdown',
	'display',
	'health',
	'heading',
	'image',
	'clock',
	'hints',
	'puzzle',
	'check',
	'screen'
] as const;
export type WidgetKind = (typeof WIDGET_KINDS)[number];

export const BUTTON_ACTIONS = [
	'start',
	'pause',
	'reset',
	'stopLoop',
	'toggle',
	'hold',
	'set',
	'stopAll',
	'page'
] as const;
export type ButtonAction = (typeof BUTTON_ACTIONS)[number];

export const PANEL_LIMITS = { pages: 50, widgets: 1000, cells: 96, imageBytes: 2 * 1024 * 1024 };

/** In cells of the panel's grid, from 0. */
export interface Box {
	x: number;
	y: number;
	w: number;
	h: number;
}

/** Each kind uses only some of these: see `WIDGETS`. */
export interface Widget extends Box, Commented {
	id: string;
	kind: WidgetKind;
	label: string;
	/** The sequence, value, device or page that it shows or acts on. */
	target: string;
	action: ButtonAction;
	/** What a `set` button sets, or what lights a lamp or ticks a check. */
	value: string;
	/** Ready hints, with `|` between. */
	hints: string;
	/** The media file that sounds with a hint. */
	sound: string;
	confirm: boolean;
	color: (typeof COLORS)[number];
	min: number;
	max: number;
	step: number;
	unit: string;
	/** A path on the card. */
	image: string;
}

export interface PanelPage extends Commented {
	name: string;
	/** A background: a path on the card. */
	image: string;
	widgets: Widget[];
}

export interface Panel extends CommentedFile {
	title: string;
	/** Operators see, and may use, only published panels. */
	published: boolean;
	theme: (typeof THEMES)[number];
	columns: number;
	rows: number;
	/** A salted hash; '' for no PIN. */
	pin: string;
	/** Idle minutes after which a panel with a PIN locks; 0 for never. */
	lockAfter: number;
	/** The origins of a redundant pair of controllers, with spaces between. */
	addresses: string;
	pages: PanelPage[];
}

export function createWidget(fields: Partial<Widget> = {}): Widget {
	return {
		id: '',
		kind: 'button',
		x: 0,
		y: 0,
		w: 6,
		h: 3,
		label: '',
		target: '',
		action: 'start',
		value: '',
		hints: '',
		sound: '',
		confirm: false,
		color: 'neutral',
		min: 0,
		max: 100,
		step: 1,
		unit: '',
		image: '',
		...fields
	};
}

export function createPage(fields: Partial<PanelPage> = {}): PanelPage {
	return { name: 'Main', image: '', widgets: [], ...fields };
}

export function createPanel(fields: Partial<Panel> = {}): Panel {
	return {
		title: 'Panel',
		published: false,
		theme: 'dark',
		columns: 24,
		rows: 15,
		pin: '',
		lockAfter: 5,
		addresses: '',
		pages: [createPage()],
		...fields
	};
}

export function widgetsOf(panel: Pick<Panel, 'pages'>): Widget[] {
	return panel.pages.flatMap((page) => page.widgets);
}

export function imagesOf(panel: Pick<Panel, 'pages'>): string[] {
	return [...panel.pages, ...widgetsOf(panel)].map(({ image }) => image).filter(Boolean);
}

/** Gives ids that no widget of the panel has. */
export function idMaker(panel: Pick<Panel, 'pages'>): () => string {
	const taken = new Set(widgetsOf(panel).map((widget) => widget.id));
	let count = 0;
	return () => {
		while (taken.has(`w${++count}`));
		return `w${count}`;
	};
}
