import type { LogEntry } from '$lib/runtime/api';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';
import { perController, whileShown } from './feed.svelte';
import { appendEntries } from './log-lines';

class LiveLog {
	readonly #shown: () => void;
	#entries = $state.raw<readonly LogEntry[]>([]);
	#cleared: LogEntry | undefined;

	constructor(controller: ControllerLink) {
		this.#shown = whileShown(
			controller,
			'log',
			(batch) => this.#take(batch),
			() => (this.#entries = [])
		);
	}

	get entries(): readonly LogEntry[] {
		this.#shown();
		return this.#entries;
	}

	/** Clears the view. The controller keeps its own log. */
	clear(): void {
		this.#cleared = this.#entries.at(-1) ?? this.#cleared;
		this.#entries = [];
	}

	#take(batch: readonly LogEntry[]): void {
		const { id, time } = this.#cleared ?? {};
		const fresh = batch.slice(batch.findIndex((e) => e.id === id && e.time === time) + 1);
		this.#entries = appendEntries(this.#entries, fresh);
	}
}

export const useLog = perController((controller) => new LiveLog(controller));
