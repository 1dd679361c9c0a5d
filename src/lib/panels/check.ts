import { mediaKind } from '$lib/media/files';
import { nameKey, suggestion } from '$lib/text/names';
import { listOf, quote, type Problem } from '$lib/text/problem';
import type { ValueType } from '$lib/values/types';
import { widgetsOf, type Panel, type Widget } from './model';
import { captionOf, targetKinds, WIDGETS, type TargetKind } from './widgets';

/** What a script gives a panel to work with. */
export interface Resources {
	sequences: readonly string[];
	values: readonly { name: string; type: ValueType }[];
	devices: readonly string[];
	screens?: readonly string[];
}

const NUMBERS: readonly ValueType[] = ['integer', 'decimal', 'percent'];
export const TARGET_NOUNS: Record<TargetKind, string> = {
	sequence: 'sequence',
	switch: 'on/off value',
	number: 'number variable',
	timecode: 'timecode variable',
	value: 'variable',
	screen: 'screen',
	device: 'device',
	page: 'page'
};

export function namesOfKind(
	kind: TargetKind,
	panel: Panel,
	resources: Resources
): readonly string[] {
	if (kind === 'sequence') return resources.sequences;
	if (kind === 'device') return resources.devices;
	if (kind === 'screen') return resources.screens ?? [];
	if (kind === 'page') return panel.pages.map((page) => page.name);
	const suits = (type: ValueType) =>
		kind === 'value' ||
		(kind === 'number' ? NUMBERS.includes(type) : type === (kind === 'switch' ? 'boolean' : kind));
	return resources.values.filter(({ type }) => suits(type)).map(({ name }) => name);
}

/** Why a widget cannot work with this script; '' if it can. */
export function widgetFault(widget: Widget, panel: Panel, resources: Resources): string {
	if (widget.min >= widget.max) return 'Its lowest value must be below its highest.';
	if (widget.step <= 0) return 'Its step must be above 0.';
	if (widget.sound && mediaKind(widget.sound) !== 'sound')
		return `Its sound, ${quote(widget.sound)}, must be a media file such as chime.mp3.`;
	const kinds = targetKinds(widget);
	const noun = listOf(kinds.map((kind) => TARGET_NOUNS[kind]));
	if (kinds.length === 0) return '';
	if (widget.target === '') return WIDGETS[widget.kind].optional ? '' : `Choose its ${noun}.`;
	const names = kinds.flatMap((kind) => namesOfKind(kind, panel, resources));
	if (names.some((name) => nameKey(name) === nameKey(widget.target))) return '';
	return `There is no ${noun} named ${quote(widget.target)}.${suggestion(widget.target, names)}`;
}

/** Warnings only: a widget that cannot work is shown as unavailable, and the rest still do. */
export function checkPanel(panel: Panel, resources: Resources): Problem[] {
	return widgetsOf(panel).flatMap((widget): Problem[] => {
		const fault = widgetFault(widget, panel, resources);
		const message = `The ${widget.kind} ${quote(captionOf(widget))}: ${fault}`;
		return fault ? [{ severity: 'warning', message, line: widget.line }] : [];
	});
}
