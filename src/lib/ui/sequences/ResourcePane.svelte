<script lang="ts">
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import Plus from '@lucide/svelte/icons/plus';
	import { untrack } from 'svelte';
	import * as v from 'valibot';
	import { nameKey } from '$lib/text/names';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { useHasUnit } from '$lib/ui/document/has-unit.svelte';
	import { IconButton, Preference, showMenu, TextField } from '$lib/ui/kit';
	import VirtualList from '$lib/ui/kit/VirtualList.svelte';
	import { addSequence } from './actions';
	import { reveal } from '$lib/ui/navigation/go';
	import { nameActions } from '$lib/ui/resources/actions';
	import { dragResource } from './drag';
	import SequenceItem from './SequenceItem.svelte';
	import { resourceTree, type TreeGroup, type TreeItem } from './tree';

	const doc = useDocument();
	const hasUnit = useHasUnit();
	const opened = new Preference('openResources', v.array(v.string()), [
		'Sequences',
		'Devices',
		'Variables'
	]);
	let filter = $state('');
	let list: { reveal(index: number): void };

	const tree = $derived(resourceTree(doc.script, doc.checker.symbols, hasUnit()));
	const isOpen = ({ title }: TreeGroup) => filter !== '' || opened.value.includes(title);
	const lines = $derived(
		tree.flatMap((whole): (TreeGroup | TreeItem)[] => {
			const group = filter
				? {
						...whole,
						items: whole.items.filter(({ name }) => nameKey(name).includes(nameKey(filter)))
					}
				: whole;
			if (filter && group.items.length === 0) return [];
			return isOpen(group) ? [group, ...group.items] : [group];
		})
	);
	const faulty = $derived(
		new Set(
			doc.checker.problems.flatMap(({ section, index, severity }) =>
				section === 'sequences' && severity === 'error' ? [index] : []
			)
		)
	);

	const selected = $derived(doc.selection.sequence);
	$effect(() => {
		const isSelected = (line: TreeGroup | TreeItem) =>
			'kind' in line && line.kind === 'sequence' && line.place.index === selected;
		void selected;
		untrack(() => {
			const at = lines.findIndex(isSelected);
			if (at >= 0) list.reveal(at === 1 ? 0 : at);
		});
	});

	function toggle(group: TreeGroup) {
		const others = opened.value.filter((title) => title !== group.title);
		opened.value = isOpen(group) ? others : [...others, group.title];
	}

	function menu(event: MouseEvent, { name, place }: TreeItem) {
		showMenu(event, [{ label: 'Edit', run: () => reveal(doc, place) }, ...nameActions(doc, name)]);
	}
</script>

<section aria-label="Resources">
	<header>
		<div class="spacer">
			<TextField
				label="Filter resources"
				hideLabel
				type="search"
				placeholder="Filter"
				bind:value={filter}
			/>
		</div>
		<IconButton
			icon={Plus}
			label="New sequence"
			variant="default"
			onclick={() => addSequence(doc)}
		/>
	</header>
	{#if lines.length === 0}<p class="muted">Nothing has that name.</p>{/if}
	<VirtualList label="Resources" items={lines} bind:this={list}>
		{#snippet children(line)}
			{#if 'items' in line}
				{@const Chevron = isOpen(line) ? ChevronDown : ChevronRight}
				<button
					type="button"
					class="choice caption"
					aria-expanded={isOpen(line)}
					onclick={() => toggle(line)}
				>
					<Chevron size={13} />
					<span class="spacer truncate">{line.title}</span>
					{line.items.length}
				</button>
			{:else if line.kind === 'sequence'}
				<SequenceItem index={line.place.index ?? 0} faulty={faulty.has(line.place.index)} />
			{:else}
				<button
					type="button"
					class="choice item"
					draggable="true"
					aria-haspopup="menu"
					ondragstart={(event) => dragResource(event, { kind: line.kind, name: line.name })}
					onclick={(event) => menu(event, line)}
					oncontextmenu={(event) => menu(event, line)}
				>
					<span class="spacer truncate">{line.name}</span>
					<span class="muted">{line.detail}</span>
				</button>
			{/if}
		{/snippet}
	</VirtualList>
</section>

<style>
	section {
		display: flex;
		flex-direction: column;
		height: 100%;
		background: var(--surface);
	}
	header {
		display: flex;
		gap: 6px;
		padding: 8px;
	}
	p {
		padding: 4px 12px;
	}
	.caption {
		gap: 6px;
	}
	.item {
		padding-left: 29px;
		cursor: grab;
	}
	.item .muted {
		font-size: var(--text-sm);
	}
</style>
