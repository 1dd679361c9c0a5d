import { inSlices } from '$lib/runtime/slices';
import type { Script } from '$lib/script/model';
import { writeScriptInSteps } from '$lib/script/write';
import { addVersion } from '$lib/storage/versions';
import type { ShowDocument } from './document.svelte';

/** Where a document's edits are kept: this browser, or the controller that runs them. */
export interface ScriptStore {
	readonly saved: boolean;
	/** A word or two for the top bar. */
	readonly summary: string;
	/** Why the last save failed; '' when it did not. */
	readonly fault: string;
	/** What the user should know of how the script came to be as it is. */
	notice: string;
	/** Never rejects: see `fault`. */
	save(): Promise<void>;
	keepVersion(label: string, automatic?: boolean): Promise<void>;
}

const PAGE_CLOCK = {
	now: () => performance.now(),
	after(delay: number, run: () => void) {
		// A hidden tab's timers are slow, and nobody is typing in it.
		if (document.hidden) return (queueMicrotask(run), () => {});
		const timer = setTimeout(run, delay);
		return () => clearTimeout(timer);
	}
};

/** A huge script is written between the page's frames. */
export async function keepVersionOf(
	{ showId, path }: ShowDocument,
	script: Script,
	label: string,
	automatic: boolean
): Promise<void> {
	const bytes = new TextEncoder().encode(await inSlices(PAGE_CLOCK, writeScriptInSteps(script)));
	return addVersion({ showId, path, label, automatic }, bytes);
}
