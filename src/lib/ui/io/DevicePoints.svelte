<script lang="ts">
	import type { DeviceType } from '$lib/devices/contract';
	import { Tabs } from '$lib/ui/kit';
	import PointsTable from './PointsTable.svelte';

	let { device, type }: { device: string; type: DeviceType } = $props();

	const KINDS = [
		{ id: 'input', label: 'Inputs' },
		{ id: 'output', label: 'Outputs' }
	] as const;
	const tabs = $derived(KINDS.filter(({ id }) => type[`${id}s`]));
	let kind = $derived(tabs[0]?.id ?? 'input');
</script>

<Tabs label="Kind of point" segmented {tabs} bind:value={kind} />
<PointsTable {kind} {device} />
