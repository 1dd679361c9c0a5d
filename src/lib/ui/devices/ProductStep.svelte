<script lang="ts">
	import { productKey } from '$lib/devices/library';
	import { LINK_NAMES } from '$lib/devices/ports';
	import { Button, TextField } from '$lib/ui/kit';
	import { openProductFile } from '$lib/ui/products/open.svelte';
	import { productFiles, productNamed } from '$lib/ui/products/catalogue';
	import type { DeviceDraft } from './draft.svelte';

	let { draft, onchosen }: { draft: DeviceDraft; onchosen: () => void } = $props();
	const group = $props.id();

	const PLAIN = { name: '', make: 'Any make', model: 'Plain messages', kind: 'No product file' };
	let search = $state('');

	const entries = $derived.by(() => {
		const listed = productFiles(draft.doc).map(({ name, origin }) => {
			const { make = '', model = '', category = '' } = productNamed(draft.doc, name)?.file ?? {};
			const own = origin !== 'library';
			return { name, make, model: model || name, kind: own ? 'In this show' : category, own };
		});
		const title = ({ make, model }: typeof PLAIN) => `${make} ${model}`;
		listed.sort((a, b) => Number(b.own) - Number(a.own) || title(a).localeCompare(title(b)));
		return [PLAIN, ...listed];
	});
	const shown = $derived.by(() => {
		const words = search.toLowerCase().split(/\s+/);
		return entries.filter(({ name, make, model, kind }) =>
			words.every((word) => `${name} ${make} ${model} ${kind}`.toLowerCase().includes(word))
		);
	});
	const isChosen = (name: string) => productKey(name) === productKey(draft.device.product);
	const links = $derived(
		(draft.product?.protocols ?? []).flatMap(({ connections }) =>
			connections.map(({ kind }) => LINK_NAMES[kind])
		)
	);

	/** So that a search and Enter choose what was found. */
	function searched(text: string) {
		search = text;
		const [first] = shown;
		if (first && !draft.saved && !shown.some(({ name }) => isChosen(name)))
			draft.chooseProduct(first.name);
	}
</script>

<TextField
	label="Search"
	hideLabel
	type="search"
	placeholder="Search by make, model or kind"
	bind:value={() => search, searched}
/>
<div class="products" role="radiogroup" aria-label="Make and model">
	{#each shown as { name, make, model, kind } (name)}
		<label class={{ chosen: isChosen(name) }} ondblclick={onchosen}>
			<input
				type="radio"
				name={group}
				checked={isChosen(name)}
				onchange={() => draft.chooseProduct(name)}
			/>
			<span class="truncate">{make}</span>
			<span class="truncate">{model}</span>
			<span class="muted truncate">{kind}</span>
		</label>
	{:else}
		<div class="none stack">
			<p class="muted">
				No product file matches. Choose Plain messages, or describe the device yourself.
			</p>
			<div><Button onclick={() => openProductFile('')}>Open the Product File Creator</Button></div>
		</div>
	{/each}
</div>
<p class="muted about">
	{#if draft.product}
		{draft.product.file.description}
		{#if links.length > 0}Connects by {links
				.filter((link, at) => links.indexOf(link) === at)
				.join(', ')}.{/if}
	{:else if !draft.device.product}
		Send it bytes with Message Out, and start sequences from the text that it sends.
	{/if}
</p>

<style>
	.products {
		flex: 1 1 0;
		min-height: 120px;
		overflow: auto;
		border: 1px solid var(--border);
		border-radius: var(--radius);
	}
	label {
		display: grid;
		grid-template-columns: auto 2fr 4fr 2fr;
		align-items: center;
		gap: 10px;
		min-height: var(--control);
		padding: 0 10px;
		cursor: pointer;
	}
	label:hover {
		background: var(--hover);
	}
	label.chosen {
		background: var(--accent-soft);
	}
	.none {
		padding: 16px;
	}
	.about {
		min-height: 2lh;
	}
</style>
