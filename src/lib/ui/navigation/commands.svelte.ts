import { SvelteSet } from 'svelte/reactivity';
import type { MenuAction } from '$lib/ui/kit';

const sources = new SvelteSet<() => readonly MenuAction[]>();

/** Puts commands in the palette for as long as the calling component is shown. */
export function offerCommands(source: () => readonly MenuAction[]): void {
	$effect(() => {
		sources.add(source);
		return () => sources.delete(source);
	});
}

export function offeredCommands(): MenuAction[] {
	return [...sources].flatMap((source) => source()).filter(({ disabled }) => !disabled);
}
