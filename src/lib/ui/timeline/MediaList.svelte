<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Trash from '@lucide/svelte/icons/trash-2';
	import type { Media } from '$lib/script/model';
	import { nameKey } from '$lib/text/names';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, IconButton, TextField, TimeField } from '$lib/ui/kit';
	import { framesIn } from '$lib/time/read';

	let { deviceIndex }: { deviceIndex: number } = $props();

	const COLUMNS = [
		{ key: 'id', title: 'Clip or file' },
		{ key: 'title', title: 'Title' },
		{ key: 'length', title: 'Length' },
		{ key: 'path', title: 'Local path' }
	] as const;
	type Key = (typeof COLUMNS)[number]['key'];

	const doc = useDocument();
	const media = $derived(doc.script.devices[deviceIndex]?.media ?? []);

	function edit(label: string, change: (list: Media[]) => unknown) {
		doc.edit(label, ({ devices }) => void change(devices[deviceIndex]?.media ?? []));
	}

	function add() {
		const id = String(Math.max(0, ...media.map((item) => Number(item.id) || 0)) + 1);
		edit('add media', (list) => list.push({ id, title: '', length: '', path: '' }));
	}

	function change(index: number, key: Key, typed: string) {
		const text = typed.trim();
		edit('change media', (list) => Object.assign(list[index] ?? {}, { [key]: text }));
	}

	function faultOf(item: Media, key: Key): string | undefined {
		if (key === 'id' && media.find(({ id }) => nameKey(id) === nameKey(item.id)) !== item) {
			return 'Listed twice.';
		}
		const unread = key === 'length' && item.length && framesIn(item.length, doc.rate) === undefined;
		return unread ? 'Write HH:MM:SS.FF.' : undefined;
	}
</script>

<div class="stack">
	{#if media.length > 0}
		<table class="table" aria-label="Media">
			<thead>
				<tr>
					{#each COLUMNS as { key, title } (key)}<th class={key}>{title}</th>{/each}
					<th class="delete"><span class="visually-hidden">Delete</span></th>
				</tr>
			</thead>
			<tbody>
				{#each media as item, index (index)}
					<tr>
						{#each COLUMNS as { key, title } (key)}
							{@const field = {
								label: `${title} of media ${index + 1}`,
								hideLabel: true,
								value: item[key],
								error: faultOf(item, key),
								oncommit: (typed: string) => change(index, key, typed)
							}}
							<td>
								{#if key === 'length'}
									<TimeField {...field} rate={doc.rate} placeholder="00:00:00.00" />
								{:else}
									<TextField {...field} />
								{/if}
							</td>
						{/each}
						<td>
							<IconButton
								icon={Trash}
								label="Delete media {index + 1}"
								onclick={() => edit('delete media', (list) => list.splice(index, 1))}
							/>
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
	{:else}
		<p class="muted">
			List what this device plays, and the timeline draws each item at its length.
		</p>
	{/if}
	<div><Button icon={Plus} onclick={add}>Add media</Button></div>
</div>

<style>
	table :is(td, th) {
		padding-inline: 3px;
	}
	.id,
	.length {
		width: 116px;
	}
	.delete {
		width: 1px;
	}
</style>
