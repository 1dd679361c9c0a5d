<!-- A screen beside the lower pane. It sounds while the show is simulated and no page shows it. -->
<script lang="ts">
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import Volume from '@lucide/svelte/icons/volume-2';
	import Muted from '@lucide/svelte/icons/volume-x';
	import * as v from 'valibot';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { attempt, IconButton, Preference, Select } from '$lib/ui/kit';
	import Preview from '$lib/ui/playback/Preview.svelte';
	import { openWindow } from './actions';
	import Scrubbed from './Scrubbed.svelte';

	const doc = useDocument();
	const controller = useController();
	const screens = useTopic('screens');
	const status = useTopic('status');
	const muted = new Preference('monitor.muted', v.boolean(), false);
	let picked = $state('');

	const names = $derived(screens.value?.map(({ name }) => name) ?? []);
	const screen = $derived(screens.value?.find(({ name }) => name === picked) ?? screens.value?.[0]);
	const name = $derived(screen?.name ?? '');
	const couldSound = $derived(status.value?.mode === 'simulated' && screen?.pages.length === 0);
	const scrubbed = $derived(doc.workspace.scrubbed(name));
</script>

{#if screen}
	<aside aria-label="Screen monitor">
		<div class="view">
			<Preview {controller} {name} audible={couldSound && !muted.value} />
			{#if scrubbed}<Scrubbed {...scrubbed} />{/if}
		</div>
		<footer>
			{#if names.length > 1}
				<Select
					label="Screen to watch"
					hideLabel
					value={name}
					options={names}
					onchange={(value) => (picked = value)}
				/>
			{:else}
				<span class="truncate">{name}</span>
			{/if}
			<span class="spacer muted">{scrubbed ? 'At the playhead' : ''}</span>
			{#if couldSound}
				<IconButton
					icon={muted.value ? Muted : Volume}
					label="Mute {name} here"
					pressed={muted.value}
					onclick={() => (muted.value = !muted.value)}
				/>
			{/if}
			<IconButton
				icon={ExternalLink}
				label="Open {name}'s window"
				onclick={() => attempt(() => openWindow(doc, name))}
			/>
		</footer>
	</aside>
{/if}

<style>
	aside {
		display: flex;
		flex: none;
		flex-direction: column;
		width: min(24%, 340px);
		border-left: 1px solid var(--border);
		background: var(--surface);
		font-size: var(--text-sm);
	}
	.view {
		position: relative;
		flex: 1;
	}
	footer {
		display: flex;
		align-items: center;
		gap: 6px;
		padding: 0 4px 0 10px;
		white-space: nowrap;
	}
</style>
