import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import { page } from '$app/state';
import type { ScriptPlace } from '$lib/engine/refactor/references';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { SCREENS } from './screens';

/** Stands for any path given to `resolve`, whose type cannot take a union of more than 25. */
export type Route = '/';

const SCREEN_OF: Record<ScriptPlace['section'], string> = {
	sequences: '/',
	variables: '/variables/',
	inputs: '/io/',
	buttons: '/io/',
	outputs: '/io/',
	devices: '/devices/',
	script: '/script/',
	timecode: '/timecode/'
};

/** The route's path, as a `Screen` gives it. */
export function currentPath(): string {
	return `${page.route.id?.replace('/(studio)', '') ?? ''}/`;
}

export function currentScreen(): (typeof SCREENS)[number] | undefined {
	return SCREENS.find(({ path }) => path === currentPath());
}

export async function goTo(path: string): Promise<void> {
	if (path !== currentPath()) await goto(resolve(path as Route));
}

/** Opens the screen that shows a place in the script, and selects it there. */
export async function reveal(doc: ShowDocument, place: ScriptPlace): Promise<void> {
	if (place.section === 'sequences')
		doc.select(place.index ?? 0, place.row === undefined ? [] : [place.row]);
	if (place.row !== undefined) doc.workspace.view.value = 'grid';
	await goTo(SCREEN_OF[place.section]);
	doc.workspace.wanted = place;
}
