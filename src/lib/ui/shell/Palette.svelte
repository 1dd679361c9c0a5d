<script lang="ts">
	import Search from '@lucide/svelte/icons/search';
	import { narrow } from '$lib/engine/refactor/completion';
	import { describePlace, searchScript } from '$lib/engine/refactor/search';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { attempt, Dialog, type Icon } from '$lib/ui/kit';
	import { offeredCommands } from '$lib/ui/navigation/commands.svelte';
	import { goTo, reveal } from '$lib/ui/navigation/go';
	import { ENTRY_ICONS } from '$lib/ui/navigation/icons';
	import { SCREENS } from '$lib/ui/navigation/screens';

	let { onclose }: { onclose: () => void } = $props();

	interface Entry {
		title: string;
		detail?: string;
		icon?: Icon;
		run(): unknown;
	}

	const MOST_PLACES = 40;
	const doc = useDocument();
	const id = $props.id();
	let query = $state('');

	const commands = [
		...SCREENS.map(({ title, keywords, entry, path }) => ({
			title: `Go to ${title}`,
			text: `${title} go to ${title} ${keywords}`,
			detail: entry === title ? undefined : entry,
			icon: ENTRY_ICONS[entry],
			run: () => goTo(path)
		})),
		...offeredCommands().map(({ label, shortcut, icon, run }) => ({
			title: label,
			text: label,
			detail: shortcut,
			icon,
			run
		}))
	];
	const entries: Entry[] = $derived.by(() => {
		const text = query.trim();
		const places = searchScript(doc.script, text, MOST_PLACES).map((place) => {
			const { where, what } = describePlace(doc.script, place);
			return { title: where, detail: what, run: () => reveal(doc, place) };
		});
		const listAll = {
			title: 'List every match in the script',
			icon: Search,
			run: () => listMatches(text)
		};
		return [...narrow(commands, text), ...places, ...(places.length > 0 ? [listAll] : [])];
	});
	let active = $derived(entries.length > 0 ? 0 : -1);

	async function listMatches(text: string) {
		doc.workspace.results = {
			title: `Matches for ${text}`,
			find: () => searchScript(doc.script, text)
		};
		doc.workspace.showTab('results');
		await goTo('/');
	}

	function run(entry: Entry | undefined) {
		if (!entry) return;
		onclose();
		// Once the dialog has given the focus back.
		setTimeout(() => attempt(entry.run));
	}

	function keydown(event: KeyboardEvent) {
		const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
		if (step === 0 || entries.length === 0) return;
		event.preventDefault();
		active = (active + step + entries.length) % entries.length;
		document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
	}
</script>

<Dialog title="Search and commands" width={620} {onclose} onsubmit={() => run(entries[active])}>
	<input
		class="input"
		role="combobox"
		aria-label="Search"
		aria-expanded="true"
		aria-controls={id}
		aria-activedescendant={entries[active] && `${id}-${active}`}
		placeholder="A command, a screen, or any text in the script"
		autocomplete="off"
		spellcheck="false"
		bind:value={query}
		onkeydown={keydown}
	/>
	<div {id} role="listbox" aria-label="Results">
		{#each entries as entry, index (index)}
			<button
				type="button"
				id="{id}-{index}"
				class="choice"
				role="option"
				tabindex="-1"
				aria-selected={index === active}
				onclick={() => run(entry)}
			>
				<span class="icon muted">
					{#if entry.icon}<entry.icon size={15} />{/if}
				</span>
				<span>{entry.title}</span>
				<span class="detail muted truncate">{entry.detail}</span>
			</button>
		{:else}
			<div class="none muted" role="option" tabindex="-1" aria-selected="false">
				Nothing matches.
			</div>
		{/each}
	</div>
</Dialog>

<style>
	.input {
		flex: none;
		height: 36px;
		font-size: 14px;
	}
	[role='listbox'] {
		height: 360px;
		overflow-y: auto;
	}
	.choice {
		width: 100%;
		height: calc(var(--control) + 4px);
		border-radius: var(--radius);
		white-space: nowrap;
	}
	.icon {
		display: flex;
		flex: 0 0 15px;
	}
	.detail {
		margin-left: auto;
		padding-left: 12px;
		font-size: var(--text-sm);
	}
	.none {
		padding: 8px 10px;
	}
</style>
