import type { Script, Sequence } from '$lib/script/model';
import { findWord } from '$lib/text/names';
import {
	createPage,
	createPanel,
	createWidget,
	PANEL_LIMITS,
	type Panel,
	type PanelPage,
	type Widget
} from './model';

const SEQUENCES_A_PAGE = 4;
const BUTTONS_A_PAGE = 16;
const MOST_PAGES_OF_A_KIND = PANEL_LIMITS.pages / 2 - 1;

/** `MainShow` and `main_show` become `Main show`. */
export function plainName(name: string): string {
	const words = name
		.replace(/^(btn|bool|int|str|seq|out|in)(?=[A-Z])/, '')
		.replace(/_+/g, ' ')
		.replace(/(\p{Ll})(\p{Lu}|\d)/gu, '$1 $2')
		.replace(/ \p{Lu}(?=\p{Ll})/gu, (initial) => initial.toLowerCase())
		.trim();
	return words.charAt(0).toUpperCase() + words.slice(1);
}

/**
 * A first guess: the sequences with a name for staff or, if none has one, those that nothing in the
 * script starts but a button or the clock; and the named buttons.
 */
export function likelyForStaff({ sequences, buttons }: Script): string[] {
	const enabled = sequences.filter(({ disabled }) => !disabled);
	const pressed = buttons.flatMap(({ name }) => name || []);
	const isButton = (io: string) => /^button\d+$/i.test(io) || findWord(io, pressed) !== undefined;
	const isAutomatic = ({ autostart, params, triggers }: Sequence) =>
		autostart ||
		params.length > 0 ||
		(triggers.length > 0 && !triggers.some(({ io, time }) => time || isButton(io)));
	const named = enabled.filter(({ staffName }) => staffName);
	const shows = named.length > 0 ? named : enabled.filter((sequence) => !isAutomatic(sequence));
	return [...shows.map(({ name }) => name), ...pressed];
}

/** Loops that start by themselves are housekeeping, unless there is nothing else. */
function allButHousekeeping({ sequences, buttons }: Script): string[] {
	const enabled = sequences.filter(({ disabled }) => !disabled);
	const shows = enabled.filter(({ autostart, loop }) => !(autostart && loop));
	return [...(shows.length > 0 ? shows : enabled), ...buttons].flatMap(({ name }) => name || []);
}

/** A panel with the sequences and buttons that have these names, and a page of status. */
export function generatePanel(script: Script, names = allButHousekeeping(script)): Panel {
	const wanted = new Set(names);
	const shows = script.sequences.filter(({ name }) => wanted.has(name));
	const buttons = script.buttons.filter(({ name }) => wanted.has(name));
	const panel = createPanel({
		title: script.name || 'Show',
		pages: [
			...paged('Shows', shows, SEQUENCES_A_PAGE, showsPage),
			...paged('Buttons', buttons, BUTTONS_A_PAGE, (some) =>
				some.map(({ name }, index) => ({
					action: 'hold',
					target: name,
					label: plainName(name),
					x: (index % 4) * 6,
					y: Math.floor(index / 4) * 3
				}))
			),
			pageOf('Status', [
				{ kind: 'display', w: 24, h: 7 },
				{ kind: 'health', label: 'Devices', y: 7, w: 24, h: 8 }
			])
		]
	});
	let count = 0;
	for (const page of panel.pages) for (const widget of page.widgets) widget.id = `w${++count}`;
	return panel;
}

function showsPage(sequences: Sequence[]): Partial<Widget>[] {
	const h = sequences.length < SEQUENCES_A_PAGE ? 4 : 3;
	return [
		{ kind: 'countdown', label: 'Next show', w: 18 },
		{ action: 'stopAll', label: 'Stop all', confirm: true, color: 'red', x: 18 },
		...sequences.flatMap(({ name: target, staffName }, index): Partial<Widget>[] => {
			const row = { target, y: 3 + index * h, h };
			return [
				{ ...row, kind: 'progress', label: staffName || plainName(target), color: 'green', w: 12 },
				{ ...row, action: 'start', label: 'Start', color: 'green', x: 12 },
				{ ...row, action: 'reset', label: 'Stop', x: 18 }
			];
		})
	];
}

function pageOf(name: string, widgets: Partial<Widget>[]): PanelPage {
	return createPage({ name, widgets: widgets.map(createWidget) });
}

function paged<Item>(
	name: string,
	items: Item[],
	size: number,
	layOut: (some: Item[]) => Partial<Widget>[]
): PanelPage[] {
	const length = Math.min(MOST_PAGES_OF_A_KIND, Math.ceil(items.length / size));
	return Array.from({ length }, (_, index) =>
		pageOf(
			length > 1 ? `${name} ${index + 1}` : name,
			layOut(items.slice(index * size, (index + 1) * size))
		)
	);
}
