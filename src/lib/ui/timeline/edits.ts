import { newRow, newSequence } from '$lib/script/create';
import { withCell } from '$lib/script/edit/cells';
import { changeRows, insertRows, pickRows, removeRows } from '$lib/script/edit/rows';
import type { Row } from '$lib/script/model';
import { quote } from '$lib/text/problem';
import { formatLabel, framesPerDay } from '$lib/time/label';
import { askToConfirm, counted, toast } from '$lib/ui/kit';
import { clipName, writeLength, type Clip } from './rules/clips';
import { defaultGroup } from './rules/groups';
import { insertionForTime } from './rules/insert';
import { moveRows } from './rules/move';
import type { TimelineState } from './state.svelte';

const MOST_LISTED = 6;

function describeRow({ clips }: TimelineState, index: number): string {
	const clip = clips[index];
	return `row ${index + 1}${clip ? ` (${clipName(clip)})` : ''}`;
}

export function withinDay({ rate }: TimelineState, frame: number): number {
	return Math.max(0, Math.min(framesPerDay(rate) - 1, Math.round(frame)));
}

/** Moves the selected events in time, to another lane, or both. */
export async function moveSelection(
	timeline: TimelineState,
	frames: number,
	lane?: string,
	merge?: unknown
): Promise<void> {
	const { doc, sequence, rate, selected } = timeline;
	if (selected.size === 0 || (frames === 0 && lane === undefined)) return;
	if (!doc.mayEditSequence()) return;
	if (frames !== 0 && sequence.clock === 'logical') {
		return toast(`${quote(sequence.name)} is logical, so its rows have no times to move.`, 'warn');
	}
	const move = moveRows(sequence.rows, [...selected], frames, rate);
	if (move.tangled) {
		return toast('That would take one branch row past another. Reorder them in the grid.', 'warn');
	}
	if (move.crossed.length > 0 && !(await agreeToCross(timeline, move.crossed))) return;
	// An undo may have come while the question was open.
	if (doc.sequence !== sequence) return;

	const moved = move.order.flatMap((index, at) => (selected.has(index) ? at : []));
	const rows = changeRows(move.rows, moved, (row) => ({ ...row, group: lane ?? row.group }));
	doc.replaceSequence('move events', { ...sequence, rows }, { select: { rows: moved }, merge });
}

function agreeToCross(timeline: TimelineState, crossed: number[]): Promise<boolean> {
	const details = crossed.slice(0, MOST_LISTED).map((index) => describeRow(timeline, index));
	if (crossed.length > MOST_LISTED) details.push(`and ${crossed.length - MOST_LISTED} more`);
	return askToConfirm({
		title: 'Move across a branch?',
		message:
			'To stay in time order, the list must change around these rows. That can change which ' +
			'events a branch runs, skips or repeats:',
		details,
		action: 'Move across'
	});
}

export function resizeClip(timeline: TimelineState, clip: Clip, frames: number, merge?: unknown) {
	const { doc, sequence, rate } = timeline;
	if (!clip.lengthCell || frames === 0) return;
	const length = Math.max(1, withinDay(timeline, clip.length + frames));
	const resized = withCell(
		clip.row,
		clip.lengthCell.index,
		writeLength(length, clip.lengthCell, rate)
	);
	const rows = sequence.rows.with(clip.index, resized);
	doc.replaceSequence('resize event', { ...sequence, rows }, { merge });
}

/** The sequence's rows with a new one at the cursor. */
function withNewRow(timeline: TimelineState, given: Partial<Row>) {
	const { doc, sequence, rate, cursor } = timeline;
	const timed = sequence.clock !== 'logical';
	const { index, branches } = insertionForTime(sequence, cursor.frame, rate);
	const lane = timeline.lanes.find(({ group }) => group.name === cursor.lane) ?? timeline.lanes[0];
	const chosen = cursor.lane === undefined ? defaultGroup(doc.script.groups) : lane?.group;
	const time = timed ? formatLabel(cursor.frame, rate) : '';
	const row = newRow({ ...given, time, group: chosen?.name ?? '' });
	if (branches.length > 0) {
		const names = branches.slice(0, 2).map((branch) => describeRow(timeline, branch));
		toast(`The new event is in a branch: whether it runs depends on ${names.join(' and ')}.`);
	}
	return { rows: insertRows(sequence.rows, index, [row]), select: { rows: [index] } };
}

export function addEvent(timeline: TimelineState, given: Partial<Row> = { event: 'Nop' }): void {
	if (!timeline.doc.mayEditSequence()) return;
	const { rows, select } = withNewRow(timeline, given);
	timeline.doc.replaceSequence('add event', { ...timeline.sequence, rows }, { select });
}

/** Adds a sequence, and an event here that starts it. */
export function addStartedSequence(timeline: TimelineState, name: string): void {
	const { doc, sequence } = timeline;
	const { rows, select } = withNewRow(timeline, { event: 'Start', data: [name] });
	const edited = doc.script.sequences.with(doc.selection.sequence, { ...sequence, rows });
	const sequences = [...edited, newSequence({ name })];
	doc.replace('add sequence', { ...doc.script, sequences }, { select });
}

export function deleteSelection({ doc, sequence }: TimelineState): void {
	const chosen = doc.selection.rows;
	if (chosen.length === 0) return;
	const edited = { ...sequence, rows: removeRows(sequence.rows, chosen) };
	doc.replaceSequence(`delete ${counted(chosen.length, 'event')}`, edited, {
		select: { rows: [] }
	});
}

/** Each copy goes straight after its original, so it is in the same branch at the same time. */
export function duplicateSelection({ doc, sequence, selected }: TimelineState): void {
	if (selected.size === 0) return;
	const rows = sequence.rows.flatMap((row, index) =>
		selected.has(index) ? [row, { ...row, label: '' }] : row
	);
	const copies = doc.selection.rows.map((index, before) => index + before + 1);
	doc.replaceSequence('duplicate events', { ...sequence, rows }, { select: { rows: copies } });
}

export function toggleDisabled({ doc, sequence }: TimelineState): void {
	const disabled = !pickRows(sequence.rows, doc.selection.rows).every((row) => row.disabled);
	const rows = changeRows(sequence.rows, doc.selection.rows, (row) => ({ ...row, disabled }));
	doc.replaceSequence(disabled ? 'disable events' : 'enable events', { ...sequence, rows });
}

export function addMarker(timeline: TimelineState, frame: number): void {
	const { doc, markers, rate } = timeline;
	const at = withinDay(timeline, frame);
	if (markers.some((marker) => marker.frame === at)) return;
	let number = markers.length + 1;
	while (markers.some(({ name }) => name === `Marker ${number}`)) number++;
	const marker = { time: formatLabel(at, rate), name: `Marker ${number}` };
	const index = markers.find((other) => other.frame > at)?.index ?? Infinity;
	doc.editSequence('add marker', (draft) => void draft.markers.splice(index, 0, marker));
}

export function changeMarker(
	{ doc }: TimelineState,
	index: number,
	change: { time?: string; name?: string }
): void {
	doc.editSequence('change marker', ({ markers }) => {
		Object.assign(markers[index] ?? {}, change);
	});
}

export function deleteMarker({ doc }: TimelineState, index: number): void {
	doc.editSequence('delete marker', ({ markers }) => void markers.splice(index, 1));
}
