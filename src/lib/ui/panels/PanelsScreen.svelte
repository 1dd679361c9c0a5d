<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import LayoutDashboard from '@lucide/svelte/icons/layout-dashboard';
	import QrCode from '@lucide/svelte/icons/qr-code';
	import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
	import { untrack } from 'svelte';
	import { resolve } from '$app/paths';
	import { createPanel, type Panel } from '$lib/panels/model';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import {
		askForText,
		askToConfirm,
		attempt,
		Button,
		Checkbox,
		EmptyState,
		Menu,
		Notice,
		Page,
		Select,
		type MenuItem
	} from '$lib/ui/kit';
	import type { Route } from '$lib/ui/navigation/go';
	import JoinDialog from '$lib/ui/staff/JoinDialog.svelte';
	import Designer from './Designer.svelte';
	import { draftOf } from './draft.svelte';
	import { storeNewPanel } from './files';
	import GenerateDialog from './GenerateDialog.svelte';

	const controller = useController();
	const doc = useDocument();
	const card = useTopic('card');

	let chosen = $state('');
	let generating = $state(false);
	let joining = $state(false);
	const files = $derived(card.value?.files.filter(({ kind }) => kind === 'panel') ?? []);
	const { path, revision } = $derived(
		files.find((file) => file.path === chosen) ?? files[0] ?? { path: '', revision: '' }
	);
	const draft = $derived(path ? draftOf(doc, path) : undefined);
	const usable = $derived(draft?.loaded && draft.problems.length === 0 ? draft : undefined);

	$effect(() => {
		const open = draft;
		if (open && revision !== open.revision) untrack(() => attempt(() => open.load()));
	});

	function add(panel: Panel) {
		const taken = files.map((file) => file.path);
		return attempt(async () => (chosen = await storeNewPanel(controller, panel, taken)));
	}

	const generate = () => (generating = true);

	async function addNamed(from: Panel) {
		const title = await askForText({ title: 'New panel', label: 'Title', action: 'Create' });
		if (title) await add({ ...from, title, published: false });
	}

	async function remove() {
		const message = 'Kiosks that show it will lose it. This cannot be undone.';
		if (await askToConfirm({ title: `Delete ${path}?`, message, action: 'Delete', danger: true })) {
			await controller.call('card.write', { path, bytes: null, revision });
		}
	}

	const items: MenuItem[] = $derived([
		{ label: 'Generate from the script', run: generate },
		{ label: 'New empty panel…', run: () => addNamed(createPanel()) },
		{ label: 'Copy this panel…', disabled: !usable, run: () => usable && addNamed(usable.panel) },
		'separator',
		{ label: 'Delete this panel…', danger: true, run: () => attempt(remove) }
	]);
</script>

<Page title="Panels" description="Touch pages for staff." flush>
	{#snippet actions()}
		{#if draft}
			<Select
				label="Panel"
				hideLabel
				value={path}
				options={files.map((file) => ({
					value: file.path,
					label: file.path.replace(/\.panel$/i, '')
				}))}
				onchange={(value) => (chosen = value)}
			/>
			<Menu label="More panel actions" icon={Ellipsis} {items} />
		{/if}
		{#if usable}
			<Checkbox
				label="Published"
				checked={usable.panel.published}
				onchange={(on) => usable.edit((panel) => (panel.published = on))}
			/>
			<Button icon={QrCode} onclick={() => (joining = true)}>Connect a tablet</Button>
			<a
				class="button"
				target="_blank"
				href={resolve(
					`/kiosk/${doc.staffQuery ? `${doc.staffQuery}&` : '?'}panel=${encodeURIComponent(path)}` as Route
				)}
			>
				<ExternalLink size={15} />Open kiosk
			</a>
		{/if}
	{/snippet}

	{#if usable}
		{#key usable}<Designer draft={usable} />{/key}
	{:else if draft?.loaded}
		<Notice tone="danger" title="{path} cannot be read. Mend the file, or delete it." banner>
			{#each draft.problems.slice(0, 20) as { line, message }, index (index)}<p>
					Line {line}: {message}
				</p>{/each}
		</Notice>
	{:else if card.value && !draft}
		<EmptyState
			icon={LayoutDashboard}
			title="This show has no touch panel"
			message="A panel lets staff run the show from a tablet or kiosk, and do nothing else."
		>
			<Button variant="primary" icon={WandSparkles} onclick={generate}>
				Generate from the script
			</Button>
			<Button onclick={() => addNamed(createPanel())}>Start empty</Button>
		</EmptyState>
	{/if}
</Page>

{#if generating}<GenerateDialog onmade={add} onclose={() => (generating = false)} />{/if}
{#if joining && usable}
	<JoinDialog page="kiosk" query={{ panel: path }} onclose={() => (joining = false)}>
		{#if !usable.panel.published}
			<Notice tone="warn">This panel is not published, so operators cannot see it.</Notice>
		{/if}
	</JoinDialog>
{/if}
