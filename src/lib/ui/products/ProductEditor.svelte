<script lang="ts">
	import { onDestroy, tick, untrack } from 'svelte';
	import { loadProduct } from '$lib/devices/product/compile';
	import { HARDWARE as HARDWARE_SHAPE } from '$lib/devices/product/model';
	import { isSet } from '$lib/devices/product/report';
	import { blank } from '$lib/devices/product/shape';
	import { writeProduct } from '$lib/devices/product/write';
	import { timeOf } from './catalogue';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, EmptyState, Select, Tabs } from '$lib/ui/kit';
	import { storeProduct } from './actions';
	import CommandsTab from './CommandsTab.svelte';
	import { changed, provideEditing } from './editing';
	import { ABOUT, HARDWARE } from './forms/product';
	import { PROTOCOL, SIMULATOR, VARIABLES } from './forms/protocol';
	import NodeForm from './NodeForm.svelte';
	import Preview from './Preview.svelte';
	import ProblemList from './ProblemList.svelte';
	import XmlView from './XmlView.svelte';

	let { name: given, readonly }: { name: string; readonly: boolean } = $props();
	const name = untrack(() => given);

	const TABS = ['Product', 'Protocol', 'Variables', 'Commands', 'Simulator', 'XML'] as const;
	const FORMS = { Protocol: PROTOCOL, Variables: VARIABLES, Simulator: SIMULATOR };
	/** Storing restarts the devices that use the file, so typing is stored at each pause. */
	const PAUSE = 700;

	const doc = useDocument();
	let tab = $state<(typeof TABS)[number]>('Product');
	let protocolIndex = $state(0);
	let commandIndex = $state(0);
	let xmlView = $state<XmlView>();
	let typed = $state<string>();
	let timer: ReturnType<typeof setTimeout> | undefined;

	const time = $derived(timeOf(doc));
	const xml = $derived(typed ?? doc.findProduct(name) ?? '');
	const { product, problems } = $derived(loadProduct(xml, time));
	const protocols = $derived(product?.file.protocols ?? []);
	const protocol = $derived(protocols[protocolIndex] ?? protocols[0]);
	const sendable = $derived(
		protocol?.commands.filter(({ unsolicited }) => !isSet(unsolicited)) ?? []
	);
	const selected = $derived(
		sendable.findIndex((command) => command === protocol?.commands[commandIndex])
	);

	provideEditing({
		get problems() {
			return problems;
		},
		change(node, recipe) {
			if (product) storeProduct(doc, name, writeProduct(changed(product.file, node, recipe)));
		}
	});

	function storeTyped() {
		clearTimeout(timer);
		if (typed !== undefined) storeProduct(doc, name, typed, `typing ${name}`);
		typed = undefined;
	}
	onDestroy(() => clearTimeout(timer));

	function type(text: string) {
		typed = text;
		clearTimeout(timer);
		timer = setTimeout(storeTyped, PAUSE);
	}

	async function showLine(line: number) {
		tab = 'XML';
		await tick();
		xmlView?.goToLine(line);
	}

	function addHardware() {
		if (product)
			storeProduct(doc, name, writeProduct({ ...product.file, hardware: [blank(HARDWARE_SHAPE)] }));
	}
</script>

<div class="editor">
	<div class="main">
		<Tabs label="Parts of the file" tabs={TABS.map((id) => ({ id, label: id }))} bind:value={tab} />
		{#if tab === 'XML'}
			<XmlView bind:this={xmlView} {xml} {problems} {readonly} oninput={type} onblur={storeTyped} />
		{:else if product && protocol}
			<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
			<div class="form stack" tabindex="0">
				{#if protocols.length > 1 && tab !== 'Product'}
					<Select
						label="Protocol"
						options={protocols.map((each, value) => ({ value, label: each.name }))}
						bind:value={protocolIndex}
						onchange={() => (commandIndex = 0)}
					/>
				{/if}
				{#if tab === 'Commands'}
					<CommandsTab {protocol} {readonly} bind:index={commandIndex} />
				{:else}
					{#key tab}
						<fieldset class="stack" disabled={readonly}>
							{#if tab === 'Product'}
								<NodeForm node={product.file} form={ABOUT} />
								{#each product.file.hardware as node, at (at)}
									<NodeForm {node} form={HARDWARE} />
								{:else}
									<div><Button onclick={addHardware}>Describe its ports</Button></div>
								{/each}
							{:else}
								<NodeForm node={protocol} form={FORMS[tab]} />
							{/if}
						</fieldset>
					{/key}
				{/if}
			</div>
		{:else}
			<EmptyState title="The forms cannot show this file" message="Its XML needs mending first.">
				<Button onclick={() => showLine(problems[0]?.line ?? 1)}>Go to the problem</Button>
			</EmptyState>
		{/if}
	</div>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<section class="side stack" aria-label="Problems and preview" tabindex="0">
		<ProblemList {problems} onshow={showLine} />
		{#if !protocol?.driver}
			<h2 class="caption">Preview</h2>
			<Preview {xml} protocol={protocol?.name ?? ''} {time} selected={Math.max(0, selected)} />
		{/if}
	</section>
</div>

<style>
	.editor {
		display: grid;
		flex: 1;
		grid-template: 100% / minmax(0, 1fr) clamp(230px, 26%, 340px);
		min-height: 0;
	}
	.main {
		display: grid;
		grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
	}
	.main > :global([role='tablist']) {
		padding-left: 4px;
		border-bottom: 1px solid var(--border);
	}
	/* A library file is there to be read. */
	.form :global(fieldset:disabled .input) {
		opacity: 1;
	}
	.form :global(fieldset:disabled :is(.button, .list:not(:has([role='group'])))) {
		display: none;
	}
	.form :global(fieldset:disabled .input::placeholder) {
		opacity: 0;
	}
	.form,
	.side {
		overflow: auto;
		padding: 16px;
	}
	.side {
		border-left: 1px solid var(--border);
		background: var(--surface);
	}
</style>
