import { formatLabel } from '$lib/time/label';
import { askForText, askForTime as askForFrames, type MenuItem } from '$lib/ui/kit';
import {
	addEvent,
	addMarker,
	changeMarker,
	deleteMarker,
	deleteSelection,
	duplicateSelection,
	moveSelection,
	toggleDisabled
} from './edits';
import type { Playhead } from './playhead.svelte';
import type { TimelineState } from './state.svelte';
import type { Rate } from '$lib/time/rate';

export function askForTime(title: string, action: string, frame: number, rate: Rate) {
	return askForFrames({ title, action, value: formatLabel(frame, rate) }, rate);
}

export function laneMenu(timeline: TimelineState, playhead: Playhead): MenuItem[] {
	const { cursor, clips, doc, rate } = timeline;
	const clip = clips[doc.selection.rows[0] ?? -1];
	const here: MenuItem[] = [
		{ label: 'New event here', shortcut: 'N', run: () => addEvent(timeline) },
		{ label: 'Add a marker here', run: () => addMarker(timeline, cursor.frame) },
		{ label: 'Move the playhead here', run: () => playhead.moveTo(cursor.frame) }
	];
	if (!clip) return here;

	const moveTo = async () => {
		const frame = await askForTime('Move to a time', 'Move', clip.start, rate);
		if (frame !== undefined) await moveSelection(timeline, frame - clip.start);
	};
	return [
		{ label: 'Execute now', shortcut: 'E', run: () => playhead.executeSelection() },
		{ label: 'Move to a time…', run: moveTo },
		{ label: 'Duplicate', shortcut: 'Ctrl+D', run: () => duplicateSelection(timeline) },
		{ label: clip.row.disabled ? 'Enable' : 'Disable', run: () => toggleDisabled(timeline) },
		{ label: 'Delete', shortcut: 'Del', danger: true, run: () => deleteSelection(timeline) },
		'separator',
		...here
	];
}

export async function renameMarker(timeline: TimelineState, index: number): Promise<void> {
	const value = timeline.sequence.markers[index]?.name;
	const name = await askForText({ title: 'Rename marker', label: 'Name', value, action: 'Rename' });
	if (name !== undefined) changeMarker(timeline, index, { name });
}

export function markerMenu(timeline: TimelineState, index: number): MenuItem[] {
	return [
		{ label: 'Rename…', run: () => renameMarker(timeline, index) },
		{ label: 'Delete marker', danger: true, run: () => deleteMarker(timeline, index) }
	];
}
