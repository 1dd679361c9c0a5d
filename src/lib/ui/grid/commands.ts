import ArrowDown from '@lucide/svelte/icons/arrow-down';
import ArrowUp from '@lucide/svelte/icons/arrow-up';
import Ban from '@lucide/svelte/icons/ban';
import BetweenStart from '@lucide/svelte/icons/between-horizontal-start';
import Clock from '@lucide/svelte/icons/clock-arrow-up';
import CopyPlus from '@lucide/svelte/icons/copy-plus';
import MessageSquare from '@lucide/svelte/icons/message-square-plus';
import Monitor from '@lucide/svelte/icons/monitor';
import SquareFunction from '@lucide/svelte/icons/square-function';
import Trash from '@lucide/svelte/icons/trash-2';
import Wand from '@lucide/svelte/icons/wand-sparkles';
import Zap from '@lucide/svelte/icons/zap';
import { signatureOf } from '$lib/engine/refactor/signature';
import { cellText } from '$lib/script/edit/cells';
import { InputError } from '$lib/text/problem';
import { toast, type MenuAction, type MenuItem } from '$lib/ui/kit';
import { nameActions } from '$lib/ui/resources/actions';
import { displayCellOf } from '$lib/ui/wizards/parameters';
import { paste } from './clipboard';
import type { GridState } from './grid-state.svelte';
import { askToMakeRoutine } from './routine';
import {
	addRows,
	askToShiftTimes,
	deleteRows,
	duplicateRows,
	fillCells,
	nudgeRows,
	toggleDisabled
} from './row-edits';

/** What the grid can do. Its keys, toolbar and menu all read this. */
export function gridCommands(grid: GridState) {
	const { doc } = grid;
	const { rows } = doc.selection;
	const disabled = rows.length === 0;
	const below = disabled ? grid.rows.length : (rows.at(-1) ?? 0) + 1;
	const top = grid.rows[rows[0] ?? -1];

	function insert(at: number, column: 'event' | 'comment') {
		if (!addRows(doc, 'insert row', at)) return;
		grid.moveTo({ row: at, column });
		if (column === 'comment') grid.startEditing();
	}

	return {
		wizard: {
			label: 'Event wizard',
			icon: Wand,
			shortcut: 'Ctrl+E',
			run: () => grid.openWizard('event')
		},
		display: {
			label: 'Display wizard',
			icon: Monitor,
			disabled:
				grid.cursorRow.event !== '' &&
				displayCellOf(signatureOf(grid.cursorRow, grid.scope.symbols)) === undefined,
			run: () => grid.openWizard('display')
		},
		execute: {
			label: 'Run this event now',
			icon: Zap,
			disabled: rows.length !== 1 || !top?.event,
			async run() {
				if (!top) return;
				const { device, event, data } = top;
				await grid.controller.call('row.execute', { device, event, data });
				toast(device ? `Ran ${event} on ${device}.` : `Ran ${event}.`);
			}
		},
		insert: {
			label: 'Insert row below',
			icon: BetweenStart,
			shortcut: 'Ctrl+Enter',
			run: () => insert(below, 'event')
		},
		insertAbove: {
			label: 'Insert row above',
			shortcut: 'Ctrl+Shift+Enter',
			run: () => insert(rows[0] ?? below, 'event')
		},
		comment: {
			label: 'Insert comment',
			icon: MessageSquare,
			run: () => insert(rows[0] ?? below, 'comment')
		},
		duplicate: {
			label: 'Duplicate rows',
			icon: CopyPlus,
			shortcut: 'Alt+Shift+↓',
			disabled,
			run: () => duplicateRows(doc)
		},
		fill: {
			label: 'Fill down',
			shortcut: 'Ctrl+D',
			disabled: rows.length < 2,
			run: () =>
				top && fillCells(doc, 'fill down', grid.selectedColumns, (column) => cellText(top, column))
		},
		up: {
			label: 'Move rows up',
			icon: ArrowUp,
			shortcut: 'Alt+↑',
			disabled,
			run: () => nudgeRows(doc, -1)
		},
		down: {
			label: 'Move rows down',
			icon: ArrowDown,
			shortcut: 'Alt+↓',
			disabled,
			run: () => nudgeRows(doc, 1)
		},
		shift: {
			label: 'Shift times',
			icon: Clock,
			shortcut: 'Ctrl+J',
			disabled,
			run: () => askToShiftTimes(doc)
		},
		routine: {
			label: 'Make a routine…',
			icon: SquareFunction,
			disabled,
			run: () => askToMakeRoutine(doc)
		},
		disable: {
			label: 'Disable or enable rows',
			icon: Ban,
			shortcut: 'Ctrl+/',
			disabled,
			run: () => toggleDisabled(doc)
		},
		remove: {
			label: 'Delete rows',
			icon: Trash,
			shortcut: 'Ctrl+Delete',
			disabled,
			run: () => deleteRows(doc)
		}
	} satisfies Record<string, MenuAction>;
}

export function gridMenu(grid: GridState): MenuItem[] {
	const {
		wizard,
		display,
		execute,
		insert,
		insertAbove,
		comment,
		duplicate,
		fill,
		shift,
		routine,
		disable,
		remove
	} = gridCommands(grid);
	const name = cellText(grid.cursorRow, grid.cursor.column).replace(/\[.*/, '');
	const named = !grid.whole && grid.scope.symbols.find(name);
	const viaBrowser = (command: 'cut' | 'copy') => () => {
		grid.focus();
		document.execCommand(command);
	};
	return [
		wizard,
		display,
		execute,
		'separator',
		{ label: 'Cut', shortcut: 'Ctrl+X', disabled: remove.disabled, run: viaBrowser('cut') },
		{ label: 'Copy', shortcut: 'Ctrl+C', disabled: remove.disabled, run: viaBrowser('copy') },
		{ label: 'Paste', shortcut: 'Ctrl+V', run: async () => paste(grid, await readClipboard()) },
		'separator',
		insertAbove,
		insert,
		comment,
		duplicate,
		fill,
		shift,
		routine,
		disable,
		remove,
		...(named && !named.local ? ['separator' as const, ...nameActions(grid.doc, named.name)] : [])
	];
}

async function readClipboard(): Promise<string> {
	try {
		return await navigator.clipboard.readText();
	} catch {
		throw new InputError('The browser does not let the menu read the clipboard. Press Ctrl+V.');
	}
}
