import { getContext, setContext, type Component } from 'svelte';

type Tabs = () => Component | undefined;
const KEY = Symbol('page tabs');

/** What each `Page` below shows in place of its title, when it has sibling screens. */
export function providePageTabs(tabs: Tabs): void {
	setContext(KEY, tabs);
}

export function usePageTabs(): Tabs {
	return getContext<Tabs | undefined>(KEY) ?? (() => undefined);
}
