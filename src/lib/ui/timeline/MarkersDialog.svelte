<script lang="ts">
	import Locate from '@lucide/svelte/icons/locate-fixed';
	import Plus from '@lucide/svelte/icons/plus';
	import Trash from '@lucide/svelte/icons/trash-2';
	import { Button, Dialog, EmptyState, IconButton, TextField, TimeField } from '$lib/ui/kit';
	import { addMarker, changeMarker, deleteMarker } from './edits';
	import { framesIn } from '$lib/time/read';
	import type { TimelineState } from './state.svelte';

	let { timeline, onclose }: { timeline: TimelineState; onclose: () => void } = $props();

	const locked = $derived(timeline.sequence.locked);

	function add() {
		let { frame } = timeline.cursor;
		while (timeline.markers.some((marker) => marker.frame === frame))
			frame += timeline.rate.nominal;
		addMarker(timeline, frame);
	}

	function goTo(frame: number) {
		timeline.cursor = { ...timeline.cursor, frame };
		timeline.reveal(frame);
		onclose();
	}
</script>

<Dialog title="Markers of {timeline.sequence.name}" width={520} {onclose}>
	{#if timeline.sequence.markers.length > 0}
		<table class="table">
			<thead>
				<tr><th>Time</th><th>Name</th><th><span class="visually-hidden">Actions</span></th></tr>
			</thead>
			<tbody>
				{#each timeline.sequence.markers as { time, name }, index (index)}
					{@const frame = framesIn(time, timeline.rate)}
					<tr>
						<td class="time">
							<TimeField
								label="Time of marker {index + 1}"
								hideLabel
								rate={timeline.rate}
								disabled={locked}
								value={time}
								error={frame === undefined ? 'Write HH:MM:SS.FF.' : undefined}
								oncommit={(typed) => changeMarker(timeline, index, { time: typed })}
							/>
						</td>
						<td>
							<TextField
								label="Name of marker {index + 1}"
								hideLabel
								disabled={locked}
								value={name}
								oncommit={(typed) => changeMarker(timeline, index, { name: typed })}
							/>
						</td>
						<td class="actions">
							<IconButton
								icon={Locate}
								label="Go to {name}"
								disabled={frame === undefined}
								onclick={() => goTo(frame ?? 0)}
							/><IconButton
								icon={Trash}
								label="Delete {name}"
								disabled={locked}
								onclick={() => deleteMarker(timeline, index)}
							/>
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
	{:else}
		<EmptyState
			title="No markers"
			message="Press M while the sequence plays to mark that moment. Events snap to markers."
		/>
	{/if}
	{#snippet footer()}
		<Button icon={Plus} disabled={locked} onclick={add}>Add marker</Button>
		<span class="spacer"></span>
		<Button variant="primary" onclick={onclose}>Done</Button>
	{/snippet}
</Dialog>

<style>
	.time {
		width: 130px;
	}
	.actions {
		width: 1px;
		padding: 0;
		white-space: nowrap;
	}
</style>
