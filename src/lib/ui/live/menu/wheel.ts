import { DISPLAY_COLUMNS, DISPLAY_ROWS } from '$lib/script/controllers';
import { entryText, showEntry, type Entry } from './entry';

export interface MenuItem {
	label: string;
	value?: string;
	items?: MenuItem[];
	/** The command that pressing it runs. With `entry`, it is given what was entered. */
	command?(entered: string): string;
	entry?(): Entry;
	/** Pressing it asks before the command runs. */
	asks?: boolean;
}

interface Editing {
	item: MenuItem;
	entry: Entry;
	/** The dial that turns; past the last, the wheel chooses whether to go ahead. */
	turning: number;
	confirmed: boolean;
}

/** Where the wheel is. It is plain data, and each function below gives the next. */
export interface WheelState {
	/** The highlighted line at each level, outermost first. Empty while the menu is closed. */
	path: number[];
	editing?: Editing;
}

export const CLOSED: WheelState = { path: [] };
const EXIT: MenuItem = { label: 'Exit' };
const LINES = DISPLAY_ROWS - 2;

const wrap = (at: number, count: number) => ((at % count) + count) % count;

function levelOf(root: MenuItem, path: readonly number[]) {
	const menu = path.slice(0, -1).reduce((outer, at) => outer.items?.[at] ?? outer, root);
	const items = [...(menu.items ?? []), EXIT];
	return { title: menu.label, items, at: Math.min(path.at(-1) ?? 0, items.length - 1) };
}

export function turn({ path, editing }: WheelState, root: MenuItem, steps: number): WheelState {
	if (path.length === 0) return CLOSED;
	if (!editing) {
		const { items, at } = levelOf(root, path);
		return { path: [...path.slice(0, -1), wrap(at + steps, items.length)] };
	}
	const { entry, turning } = editing;
	if (turning >= entry.dials.length) {
		return { path, editing: { ...editing, confirmed: !editing.confirmed } };
	}
	const dials = entry.dials.map((dial, index) =>
		index === turning ? { ...dial, at: wrap(dial.at + steps, dial.choices.length) } : dial
	);
	return { path, editing: { ...editing, entry: { ...entry, dials } } };
}

export function press(state: WheelState, root: MenuItem): { state: WheelState; command?: string } {
	const { path, editing } = state;
	if (path.length === 0) return { state: { path: [0] } };
	if (editing) {
		const { item, entry, turning, confirmed } = editing;
		const dial = entry.dials[turning];
		if (!dial)
			return { state: { path }, command: confirmed ? item.command?.(entryText(entry)) : undefined };
		const next = dial.choices[dial.at] === ' ' ? entry.dials.length : turning + 1;
		return { state: { path, editing: { ...editing, turning: next } } };
	}

	const { items, at } = levelOf(root, path);
	const item = items[at] ?? EXIT;
	if (item === EXIT) return { state: back(state) };
	if (item.items) return { state: { path: [...path, 0] } };
	if (!item.entry && !item.asks) return { state, command: item.command?.('') };
	const entry = item.entry?.() ?? { dials: [] };
	return { state: { path, editing: { item, entry, turning: 0, confirmed: !item.asks } } };
}

export function back({ path, editing }: WheelState): WheelState {
	return { path: editing ? path : path.slice(0, -1) };
}

function line(left: string, right = ''): string {
	const value = right.slice(0, DISPLAY_COLUMNS - 16);
	const room = DISPLAY_COLUMNS - value.length;
	return left.slice(0, value ? room - 1 : room).padEnd(room) + value;
}

/** The display's rows while the menu is open. */
export function draw({ path, editing }: WheelState, root: MenuItem, message: string): string[] {
	const { title, items, at } = levelOf(root, path);
	const first = Math.max(0, Math.min(at - LINES + 2, items.length - LINES));
	const listed = items
		.slice(first, first + LINES)
		.map(({ label, value }, index) => line(`${first + index === at ? '>' : ' '} ${label}`, value));
	const rows = editing
		? drawEditing(editing)
		: [line(title, `${at + 1}/${items.length}`), ...listed];
	return Array.from({ length: DISPLAY_ROWS }, (_, row) =>
		line(row === DISPLAY_ROWS - 1 ? message : (rows[row] ?? ''))
	);
}

function drawEditing({ item, entry, turning, confirmed }: Editing): string[] {
	const choice = confirmed ? '  [OK]   Cancel' : '   OK   [Cancel]';
	const hint = entry.secret
		? 'Turn to choose. A blank ends it.'
		: 'Turn to change, press for the next.';
	const value = item.asks ? '  The running show will stop.' : `  ${showEntry(entry, turning)}`;
	return [item.label, '', value, '', turning < entry.dials.length ? hint : choice];
}

/** What a screen reader says after each move. */
export function spoken(state: WheelState, root: MenuItem): string {
	if (state.path.length === 0) return 'Menu closed';
	if (state.editing) return drawEditing(state.editing).join(' ');
	const { title, items, at } = levelOf(root, state.path);
	return `${title}: ${items[at]?.label} ${items[at]?.value ?? ''}`;
}
