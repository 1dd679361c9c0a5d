<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import FileCog from '@lucide/svelte/icons/file-cog';
	import Plus from '@lucide/svelte/icons/plus';
	import { productKey } from '$lib/devices/library';
	import { productFiles } from './catalogue';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import {
		attempt,
		Button,
		download,
		EmptyState,
		Menu,
		Notice,
		Page,
		Select,
		type MenuItem
	} from '$lib/ui/kit';
	import {
		createProduct,
		deleteProduct,
		importProduct,
		renameProduct,
		storeProduct
	} from './actions';
	import MendedNotice from './MendedNotice.svelte';
	import { creator } from './open.svelte';
	import ProductEditor from './ProductEditor.svelte';

	const PLACES = { script: 'this show', card: 'card', library: 'library' };

	const doc = useDocument();
	const files = $derived(productFiles(doc));
	const file = $derived(
		files.find(({ name }) => productKey(name) === productKey(creator.file)) ??
			files.find(({ origin }) => origin !== 'library')
	);
	const name = $derived(file?.name ?? '');
	const xml = () => doc.findProduct(name) ?? '';
	const options = $derived([
		...(file ? [] : [{ value: '', label: 'Open a library file…' }]),
		...files.map((each) => ({ value: each.name, label: `${each.name} (${PLACES[each.origin]})` }))
	]);

	const items: MenuItem[] = $derived([
		{ label: 'Import…', run: () => attempt(() => importProduct(doc)) },
		{ label: 'Download', disabled: !file, run: () => download(name, xml()) },
		{ label: 'Copy as a new file…', disabled: !file, run: () => createProduct(doc, xml()) },
		{ label: 'Rename…', disabled: file?.origin !== 'script', run: () => renameProduct(doc, name) },
		'separator',
		{
			label: 'Delete',
			danger: true,
			disabled: file?.origin !== 'script',
			run: () => deleteProduct(doc, name)
		}
	]);
</script>

<Page title="Product File Creator" description="Teach Cuewright a new device, with no code." flush>
	{#snippet actions()}
		<div class="file">
			<Select
				label="Product file"
				hideLabel
				{options}
				value={name}
				onchange={(chosen) => (creator.file = chosen)}
			/>
		</div>
		<Button icon={Plus} onclick={() => createProduct(doc)}>New…</Button>
		<Menu label="More for the product file" icon={Ellipsis} {items} />
	{/snippet}
	{#if file}
		<div class="creator">
			{#if file.origin !== 'script'}
				<Notice banner>
					This file is {file.origin === 'card' ? 'on the card' : 'in the library'}. A copy inside
					the script can be changed, and its devices use that.
					{#snippet actions()}
						<Button onclick={() => storeProduct(doc, name, xml())}>Edit a copy</Button>
					{/snippet}
				</Notice>
			{/if}
			<MendedNotice {name} banner />
			{#key name}<ProductEditor {name} readonly={file.origin !== 'script'} />{/key}
		</div>
	{:else}
		<EmptyState
			icon={FileCog}
			title="This show has no product files of its own"
			message="A product file lists a device's commands and replies. Start one from the device's manual, or open a similar one from the library and edit a copy."
		>
			<Button variant="primary" icon={Plus} onclick={() => createProduct(doc)}>
				New product file…
			</Button>
			<Button onclick={() => attempt(() => importProduct(doc))}>Import…</Button>
		</EmptyState>
	{/if}
</Page>

<style>
	.file {
		width: min(240px, 22vw);
	}
	.creator {
		display: flex;
		flex: 1;
		flex-direction: column;
		height: 100%;
		min-height: 0;
	}
</style>
