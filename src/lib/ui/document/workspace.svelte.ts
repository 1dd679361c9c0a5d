import * as v from 'valibot';
import type { ScriptPlace } from '$lib/engine/refactor/references';
import type { MediaFile } from '$lib/media/files';
import { Preference } from '$lib/ui/kit/preference.svelte';

export const DOCK_TABS = ['panel', 'problems', 'log', 'watches', 'results'] as const;

export interface Results {
	title: string;
	/** Asked again after each edit, so that the list stays true. */
	find(): ScriptPlace[];
	/** Lines of the card's other files. */
	mentions?(): string[];
}

/** What the editor's panes are showing. */
export class Workspace {
	readonly view = new Preference('view', v.picklist(['grid', 'timeline']), 'grid');
	readonly dockTab = new Preference('dockTab', v.picklist(DOCK_TABS), 'panel');
	readonly dockOpen = new Preference('dockOpen', v.boolean(), innerHeight >= 800);
	/** The shows that were said to have a V Series unit, though none is tethered now. */
	readonly showsWithUnit = new Preference('showsWithUnit', v.array(v.string()), []);
	results = $state.raw<Results>();
	/** A place to go to. The screen that shows it takes it, and clears this. */
	wanted = $state.raw<ScriptPlace>();

	/** The timeline sets this: the frame of film that its playhead is held on, for a screen. */
	scrubbed = $state.raw<(screen: string) => { file: MediaFile; seconds: number } | undefined>(
		() => undefined
	);

	/** The shell sets this, since the watch list belongs to the running show. */
	addWatch: (name: string) => void = () => {};

	showTab(tab: (typeof DOCK_TABS)[number]): void {
		this.dockTab.value = tab;
		this.dockOpen.value = true;
	}
}
