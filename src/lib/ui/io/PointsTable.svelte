<script lang="ts">
	import type { PointKind } from '$lib/script/edit/points';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import VirtualTable from '$lib/ui/kit/VirtualTable.svelte';
	import PointCells from './PointCells.svelte';

	/** `device` is '' for the controller's own points. */
	let { kind, device }: { kind: PointKind; device: string } = $props();

	const INVERT = { title: 'Invert', width: '70px' };
	const SETTINGS = {
		button: [{ title: 'Couple to input', width: '120px' }],
		input: [INVERT, { title: 'Debounce, frames', width: '140px' }],
		output: [
			{ title: 'Starts on', width: '84px' },
			{ title: 'After Stop All', width: '120px' },
			{ title: 'Resume', width: '72px' },
			INVERT
		]
	};

	const doc = useDocument();
	let table: { focusRow(index: number): void };

	const points = $derived(
		doc.checker.symbols.resources.filter((point) => point.kind === kind && point.device === device)
	);
	const columns = $derived([
		{ title: 'Number', width: '76px' },
		{ title: 'Name', width: '26%' },
		...SETTINGS[kind],
		{ title: 'Comment' },
		{ title: 'Actions', width: '72px', hidden: true }
	]);

	export function focusRow(index: number): void {
		table.focusRow(index);
	}
</script>

<VirtualTable bind:this={table} label="Points" {columns} items={points}>
	{#snippet children(point)}
		<PointCells address={{ kind, device, number: point.index + 1 }} />
	{/snippet}
</VirtualTable>
