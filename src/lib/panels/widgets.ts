import { nameKey } from '$lib/text/names';
import type { ButtonAction, Widget, WidgetKind } from './model';

export type WidgetField = Exclude<keyof Widget, 'id' | 'kind' | 'x' | 'y' | 'w' | 'h' | 'line'>;

/** What a target may name. A `switch` is a Boolean, input, button or output. */
export type TargetKind =
	'sequence' | 'switch' | 'number' | 'timecode' | 'value' | 'device' | 'screen' | 'page';

export interface WidgetType {
	title: string;
	/** Its attributes in a file, and its fields in the designer. */
	fields: readonly WidgetField[];
	targets: readonly TargetKind[];
	/** With no target, it shows all of that kind. */
	optional?: boolean;
	/** It takes touches, so it must stay large. */
	control?: boolean;
	size: { w: number; h: number };
}

const RANGE = ['label', 'target', 'min', 'max', 'step', 'unit', 'color'] as const;

/** The file reader, the checker, the designer and the controller all read this table. */
export const WIDGETS: Record<WidgetKind, WidgetType> = {
	button: {
		title: 'Button',
		fields: ['label', 'action', 'target', 'value', 'confirm', 'color', 'image'],
		targets: [],
		control: true,
		size: { w: 6, h: 3 }
	},
	lamp: {
		title: 'Lamp',
		fields: ['label', 'target', 'value', 'color'],
		targets: ['value', 'sequence'],
		size: { w: 6, h: 2 }
	},
	text: {
		title: 'Text',
		fields: ['label', 'target', 'unit', 'color'],
		targets: ['value'],
		size: { w: 6, h: 3 }
	},
	slider: {
		title: 'Slider',
		fields: RANGE,
		targets: ['number'],
		control: true,
		size: { w: 12, h: 3 }
	},
	number: {
		title: 'Number entry',
		fields: RANGE,
		targets: ['number'],
		control: true,
		size: { w: 6, h: 3 }
	},
	progress: {
		title: 'Progress',
		fields: ['label', 'target', 'color'],
		targets: ['sequence'],
		size: { w: 12, h: 3 }
	},
	countdown: {
		title: 'Countdown',
		fields: ['label', 'target', 'color'],
		targets: ['sequence'],
		optional: true,
		size: { w: 6, h: 3 }
	},
	display: { title: 'Display', fields: [], targets: [], size: { w: 12, h: 5 } },
	health: {
		title: 'Device health',
		fields: ['label', 'target'],
		targets: ['device'],
		optional: true,
		size: { w: 8, h: 5 }
	},
	heading: { title: 'Heading', fields: ['label', 'color'], targets: [], size: { w: 12, h: 1 } },
	image: { title: 'Image', fields: ['label', 'image'], targets: [], size: { w: 6, h: 4 } },
	clock: {
		title: 'Game clock',
		fields: ['label', 'target', 'step', 'color'],
		targets: ['timecode'],
		control: true,
		size: { w: 8, h: 6 }
	},
	hints: {
		title: 'Hints',
		fields: ['label', 'target', 'hints', 'sound', 'color'],
		targets: ['screen'],
		control: true,
		size: { w: 16, h: 6 }
	},
	puzzle: {
		title: 'Puzzle',
		fields: ['label', 'target', 'confirm'],
		targets: ['switch'],
		control: true,
		size: { w: 8, h: 2 }
	},
	check: {
		title: 'Checklist item',
		fields: ['label', 'target', 'value'],
		targets: ['value'],
		size: { w: 12, h: 2 }
	},
	screen: {
		title: 'Screen',
		fields: ['label', 'target'],
		targets: ['screen'],
		size: { w: 8, h: 6 }
	}
};

export const ACTIONS: Record<ButtonAction, { title: string; targets: readonly TargetKind[] }> = {
	start: { title: 'Start', targets: ['sequence'] },
	pause: { title: 'Pause', targets: ['sequence'] },
	reset: { title: 'Stop', targets: ['sequence'] },
	stopLoop: { title: 'Stop looping', targets: ['sequence'] },
	toggle: { title: 'Toggle', targets: ['switch'] },
	hold: { title: 'Hold', targets: ['switch', 'sequence'] },
	set: { title: 'Set a value', targets: ['value'] },
	stopAll: { title: 'Stop all', targets: [] },
	page: { title: 'Go to a page', targets: ['page'] }
};

export function targetKinds(widget: Widget): readonly TargetKind[] {
	return widget.kind === 'button' ? ACTIONS[widget.action].targets : WIDGETS[widget.kind].targets;
}

/** The fields that mean something for this widget as it is now set. */
export function fieldsOf(widget: Widget): WidgetField[] {
	return WIDGETS[widget.kind].fields.filter((field) => {
		if (field === 'target') return targetKinds(widget).length > 0;
		if (widget.kind !== 'button') return true;
		if (field === 'confirm') return widget.action !== 'hold' && widget.action !== 'page';
		return field !== 'value' || widget.action === 'set';
	});
}

export function captionOf(widget: Widget): string {
	const title =
		widget.kind === 'button' ? ACTIONS[widget.action].title : WIDGETS[widget.kind].title;
	return widget.label || widget.target || title;
}

export const hintsOf = ({ hints }: Widget) => hints.split('|').flatMap((hint) => hint.trim() || []);

/** Names what the widget shows, so that widgets which show the same thing share one reading. */
export function readingKey(widget: Widget): string {
	const { kind, target } = widget;
	if (['countdown', 'health', 'clock', 'hints', 'screen'].includes(kind))
		return `${kind}:${nameKey(target)}`;
	if (kind === 'display') return 'display:';
	const kinds = targetKinds(widget);
	return kinds.length === 0 || kinds.includes('page') ? '' : `name:${nameKey(target)}`;
}
