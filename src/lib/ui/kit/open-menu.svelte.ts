import type { Icon } from './types';

export interface MenuAction {
	label: string;
	icon?: Icon;
	shortcut?: string;
	danger?: boolean;
	disabled?: boolean;
	checked?: boolean;
	run(): unknown;
}
export type MenuItem = MenuAction | 'separator';

export interface OpenMenu {
	x: number;
	y: number;
	items: readonly MenuItem[];
}

class Menus {
	open = $state.raw<OpenMenu>();
}
export const menus = new Menus();

/** Opens under the element that was clicked, or at the pointer for a `contextmenu` event. */
export function showMenu(event: MouseEvent, items: readonly MenuItem[]): void {
	event.preventDefault();
	const { currentTarget: anchor, clientX: x, clientY: y } = event;
	const box =
		event.type !== 'contextmenu' && anchor instanceof Element && anchor.getBoundingClientRect();
	menus.open = box ? { x: box.left, y: box.bottom + 4, items } : { x, y, items };
}
