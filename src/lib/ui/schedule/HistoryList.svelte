<script lang="ts">
	import { Badge, Button, Checkbox, EmptyState } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import { OUTCOMES, shortMoment } from './words';

	let { editor }: { editor: ScheduleEditor } = $props();

	const ROWS_AT_ONCE = 100;
	let limit = $state(ROWS_AT_ONCE);
	let onlyUnrun = $state(false);
	const items = $derived(
		editor.history.filter((item) => !onlyUnrun || item.outcome !== 'ran').reverse()
	);
</script>

<Checkbox label="Only what did not run" bind:checked={onlyUnrun} />
{#if items.length === 0}
	<EmptyState
		title="Nothing to show"
		message="What ran, what was missed, and why, is listed here."
	/>
{:else}
	<ul class="schedule-rows" aria-label="History">
		{#each items.slice(0, limit) as item, index (index)}
			<li class="schedule-row">
				<span class="what">
					<strong>{item.sequence}</strong>
					<span class="muted">
						{shortMoment(item.due, editor.zone, editor.today)} · {item.reason}
					</span>
				</span>
				<Badge tone={OUTCOMES[item.outcome].tone}>{OUTCOMES[item.outcome].label}</Badge>
			</li>
		{/each}
	</ul>
	{#if items.length > limit}<Button onclick={() => (limit += ROWS_AT_ONCE)}>Show more</Button>{/if}
{/if}
