import { untrack } from 'svelte';
import type { Controller } from '$lib/runtime/controller';
import type { ShownAlert } from '$lib/services/alerts/api';

/** A controller's alerts, for as long as the component lives. */
export function useAlerts(controller: () => Controller) {
	let all = $state.raw<ShownAlert[]>([]);
	const open = $derived(all.filter(({ end }) => end === null));
	$effect(() => {
		const source = controller();
		all = [];
		return untrack(() => source.watch('alerts', (alerts) => (all = alerts)));
	});
	return {
		get open() {
			return open;
		},
		get ended() {
			return all.filter(({ end }) => end !== null);
		}
	};
}
