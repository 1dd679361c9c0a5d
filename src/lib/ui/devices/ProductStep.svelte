<script lang="ts">
	import { productKey } from '$lib/devices/library';
	import { LINK_NAMES } from '$lib/devices/ports';
	import type { ModuleInfo } from '$lib/remote/host/host-calls';
	import { Button, TextField } from '$lib/ui/kit';
	import { InstalledModules } from '$lib/ui/modules/installed.svelte';
	import { openProductFile } from '$lib/ui/products/open.svelte';
	import { productFiles, productNamed } from '$lib/ui/products/catalogue';
	import type { DeviceDraft } from './draft.svelte';

	let { draft, onchosen }: { draft: DeviceDraft; onchosen: () => void } = $props();
	const group = $props.id();

	const PLAIN = { name: '', make: 'Any make', model: 'Plain messages', kind: 'No product file' };
	type Entry = typeof PLAIN & { module?: ModuleInfo };
	const modules = new InstalledModules();
	let search = $state('');

	const entries = $derived.by((): Entry[] => {
		const listed = productFiles(draft.doc).map(({ name, origin }) => {
			const { make = '', model = '', category = '' } = productNamed(draft.doc, name)?.file ?? {};
			const own = origin !== 'library';
			return { name, make, model: model || name, kind: own ? 'In this show' : category, own };
		});
		const installed = (modules.list ?? []).map((module) => {
			const { id, make, model } = module;
			return {
				name: `module:${id}`,
				make,
				model: model || id,
				kind: 'Companion module',
				own: false,
				module
			};
		});
		const title = ({ make, model }: typeof PLAIN) => `${make} ${model}`;
		const all = [...listed, ...installed].sort(
			(a, b) => Number(b.own) - Number(a.own) || title(a).localeCompare(title(b))
		);
		return [PLAIN, ...all];
	});
	const shown = $derived.by(() => {
		const words = search.toLowerCase().split(/\s+/);
		return entries.filter(({ name, make, model, kind, module }) =>
			words.every((word) =>
				`${name} ${make} ${model} ${kind} ${module?.keywords ?? ''}`.toLowerCase().includes(word)
			)
		);
	});
	const isChosen = (name: string) =>
		draft.device.module
			? name === `module:${draft.device.module}`
			: productKey(name) === productKey(draft.device.product);
	const choose = ({ name, module }: Entry) =>
		module ? draft.chooseModule(module) : draft.chooseProduct(name);
	const links = $derived(
		(draft.product?.protocols ?? []).flatMap(({ connections }) =>
			connections.map(({ kind }) => LINK_NAMES[kind])
		)
	);

	/** So that a search and Enter choose what was found. */
	function searched(text: string) {
		search = text;
		const [first] = shown;
		if (first && !draft.saved && !shown.some(({ name }) => isChosen(name))) choose(first);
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
	{#each shown as entry (entry.name)}
		{@const { name, make, model, kind } = entry}
		<label class={{ chosen: isChosen(name) }} ondblclick={onchosen}>
			<input type="radio" name={group} checked={isChosen(name)} onchange={() => choose(entry)} />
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
	{:else if draft.device.module}
		The Companion module {draft.device.module}. It runs on the host, and a simulated show only logs
		its actions.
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
