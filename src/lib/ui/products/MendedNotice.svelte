<script lang="ts">
	import { findMended } from '$lib/devices/mended';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, Notice } from '$lib/ui/kit';
	import { storeProduct } from './actions';

	let { name, banner = false }: { name: string; banner?: boolean } = $props();

	const doc = useDocument();
	const mended = $derived(name ? findMended(name, doc.findProduct(name) ?? '') : undefined);
</script>

{#if mended}
	<Notice tone="warn" {banner}>
		This show has version {mended.from} of {name}, and the library has a mended {mended.to}.
		{mended.changes} Updating replaces any changes that you made to the copy.
		{#snippet actions()}
			<Button onclick={() => mended && storeProduct(doc, name, mended.xml)}>Update</Button>
		{/snippet}
	</Notice>
{/if}
