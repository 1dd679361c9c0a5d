import '$lib/v-series/api';
import { useTopic } from '$lib/ui/controller/context.svelte';
import { chosen } from '$lib/ui/controller/switch.svelte';
import { useDocument } from './document.svelte';

/** Whether the show has a V Series unit, without which the script's own inputs have no wires. */
export function useHasUnit(): () => boolean {
	const { workspace, showId } = useDocument();
	const tether = useTopic('tether');
	return () =>
		chosen.place === 'unit' ||
		Boolean(tether.value) ||
		workspace.showsWithUnit.value.includes(showId);
}
