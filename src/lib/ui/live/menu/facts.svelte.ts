import { untrack } from 'svelte';
import type { Topics } from '$lib/runtime/controller';
import { useController } from '$lib/ui/controller/context.svelte';
import { useValues } from '../values';
import type { MenuFacts } from './menu';

const TOPICS = ['status', 'settings', 'clock', 'card'] as const;

/** What the menu shows. It is watched only while the menu is open. */
export function useMenuFacts(isOpen: () => boolean): { readonly value: MenuFacts | undefined } {
	const controller = useController();
	const values = useValues();
	let heard = $state.raw<Partial<Topics>>({});

	$effect(() => {
		if (!isOpen()) return;
		const stops = untrack(() =>
			TOPICS.map((topic) =>
				controller.watch(topic, (value) => (heard = { ...heard, [topic]: value }))
			)
		);
		return () => stops.forEach((stop) => stop());
	});

	return {
		get value() {
			const { status, settings, clock, card } = heard;
			if (!isOpen() || !status || !settings || !clock || !card) return undefined;
			const scripts = card.files.filter(({ kind }) => kind === 'script').map(({ path }) => path);
			return { status, settings: settings.settings, clock, scripts, values };
		}
	};
}
