<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import FolderUp from '@lucide/svelte/icons/folder-up';
	import Plus from '@lucide/svelte/icons/plus';
	import Upload from '@lucide/svelte/icons/upload';
	import { liveQuery } from 'dexie';
	import type { ShowRecord } from '$lib/storage/database';
	import { listShows } from '$lib/storage/shows';
	import { localShow } from '$lib/ui/controller/local.svelte';
	import { attempt, Badge, Button, formatMoment, Menu, Page, type MenuItem } from '$lib/ui/kit';
	import StorageState from '$lib/ui/pwa/StorageState.svelte';
	import { STARTERS } from '$lib/ui/starters/starters';
	import {
		downloadCard,
		duplicateShow,
		importFiles,
		importFolder,
		newShow,
		openShow,
		openStarter,
		removeShow
	} from './actions';
	import { useLibrary } from './library.svelte';

	const library = useLibrary();
	const shows = liveQuery(listShows);
	const openId = $derived(library.session?.doc.showId);

	const menuOf = (show: ShowRecord): MenuItem[] => [
		{ label: 'Download as a zip', run: () => downloadCard(library, show) },
		{ label: 'Duplicate', run: () => duplicateShow(library, show) },
		'separator',
		{
			label: 'Delete…',
			danger: true,
			disabled: [openId, localShow.showId].includes(show.id),
			run: () => removeShow(show)
		}
	];

	function drop(event: DragEvent) {
		event.preventDefault();
		void attempt(() => importFiles(library, [...(event.dataTransfer?.files ?? [])]));
	}
</script>

<svelte:window ondragover={(event) => event.preventDefault()} ondrop={drop} />

<Page title="Shows" description="Kept in this browser. Drop a script or a zip here to import it.">
	{#snippet actions()}
		<Button icon={Upload} onclick={() => attempt(() => importFiles(library))}>Import a file</Button>
		<Button icon={FolderUp} onclick={() => attempt(() => importFolder(library))}>
			Import a folder
		</Button>
		<Button icon={Plus} variant="primary" onclick={() => attempt(() => newShow(library))}>
			New show
		</Button>
	{/snippet}
	<div class="stack column">
		<table class="table">
			<thead>
				<tr>
					<th>Show</th><th>Last changed</th><th><span class="visually-hidden">Actions</span></th>
				</tr>
			</thead>
			<tbody>
				{#each $shows ?? [] as show (show.id)}
					<tr>
						<th scope="row">
							{show.name || 'Untitled show'}
							{#if show.id === openId}<Badge tone="info">Open now</Badge>{/if}
						</th>
						<td class="muted">{formatMoment(show.modified)}</td>
						<td>
							<div class="cluster">
								<Button
									aria-label="Open {show.name}"
									onclick={() => attempt(() => openShow(library, show.id))}
								>
									Open
								</Button>
								<Menu label="More for {show.name}" icon={Ellipsis} items={menuOf(show)} />
							</div>
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
		<StorageState />
		<h2>Start from an example</h2>
		<div class="starters">
			{#each STARTERS as { id, title, summary } (id)}
				<button type="button" class="card" onclick={() => attempt(() => openStarter(library, id))}>
					<strong>{title}</strong>
					<span class="muted">{summary}</span>
				</button>
			{/each}
		</div>
	</div>
</Page>

<style>
	.column {
		width: min(100%, 920px);
		margin: 0 auto;
	}
	thead th {
		position: static;
	}
	tbody :is(th, td) {
		height: 44px;
	}
	.cluster {
		flex-wrap: nowrap;
		justify-content: end;
	}
	h2 {
		margin-top: 20px;
	}
	.starters {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
		gap: 12px;
	}
	.card {
		display: flex;
		flex-direction: column;
		gap: 4px;
		text-align: left;
		cursor: pointer;
	}
	.card:hover {
		border-color: var(--accent);
	}
</style>
