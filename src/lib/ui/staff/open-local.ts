import * as v from 'valibot';
import { listShows } from '$lib/storage/shows';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';
import { localShow } from '$lib/ui/controller/local.svelte';
import { Preference } from '$lib/ui/kit/preference.svelte';

/** Starts a show in this browser, or joins the tab that runs one. With no id, the show last opened. */
export async function openLocal(showId: string): Promise<ControllerLink> {
	const shows = await listShows();
	const wanted = showId || new Preference('show', v.string(), '').value;
	const show = shows.find(({ id }) => id === wanted) ?? (showId ? undefined : shows[0]);
	if (!show) {
		throw new Error(`This browser has no ${showId ? 'such ' : ''}show. Open one in the editor.`);
	}
	localShow.open(show.id);
	return localShow.link;
}
