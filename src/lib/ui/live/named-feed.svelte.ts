import { SvelteMap } from 'svelte/reactivity';
import type { Topics } from '$lib/runtime/controller';
import { nameKey } from '$lib/text/names';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';
import { whileShown } from './feed.svelte';

type NamedTopic = 'sequences' | 'values';
type ItemOf<Name extends NamedTopic> = Topics[Name]['items'][number];

/** A topic of named items. A change redraws only what reads that item. */
export class NamedFeed<Name extends NamedTopic> {
	readonly #items = new SvelteMap<string, ItemOf<Name>>();
	readonly #shown: () => void;
	#listed = $state.raw<readonly ItemOf<Name>[]>([]);

	constructor(controller: ControllerLink, topic: Name) {
		this.#shown = whileShown(
			controller,
			topic,
			({ whole, items }) => this.#take(whole, items),
			() => this.#take(true, [])
		);
	}

	/** Each item as it was when the list last changed. Use `byName` for its present state. */
	get listed(): readonly ItemOf<Name>[] {
		this.#shown();
		return this.#listed;
	}

	byName(name: string): ItemOf<Name> | undefined {
		this.#shown();
		return this.#items.get(nameKey(name));
	}

	/** The present state of every item. */
	get all(): ItemOf<Name>[] {
		return this.listed.map((item) => this.byName(item.name) ?? item);
	}

	#take(whole: boolean, items: readonly ItemOf<Name>[]): void {
		if (whole) this.#items.clear();
		const added = items.filter((item) => !this.#items.has(nameKey(item.name)));
		for (const item of items) this.#items.set(nameKey(item.name), item);
		if (whole || added.length > 0) this.#listed = whole ? items : [...this.#listed, ...added];
	}
}
