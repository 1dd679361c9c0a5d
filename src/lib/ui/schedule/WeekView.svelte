<script lang="ts">
	import { dateOf, weekStartOf, type Day } from '$lib/schedule/days';
	import { PLAIN } from '$lib/schedule/describe';
	import type { Entry } from '$lib/schedule/model';
	import { Badge } from '$lib/ui/kit';
	import { daysFrom, groupsOn } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import { shortWeekday, timeIn } from './words';

	interface Props {
		editor: ScheduleEditor;
		day: Day;
		onday: (day: Day) => void;
		onedit: (entry: Entry) => void;
	}
	let { editor, day, onday, onedit }: Props = $props();
</script>

<div class="week">
	{#each daysFrom(weekStartOf(day), 7) as each (each)}
		<div class="day" class:today={each === editor.today}>
			<button
				class="date"
				aria-label={PLAIN.date(each, editor.today)}
				aria-current={each === editor.today ? 'date' : undefined}
				onclick={() => onday(each)}
			>
				{shortWeekday(each)} <strong>{dateOf(each).day}</strong>
			</button>
			<div class="entries">
				{#if editor.compiled.days.of(each).closure}<Badge tone="warn">Closed</Badge>{/if}
				{#each groupsOn(editor.compiled, each) as { entry, first, last, count } (entry.id)}
					<button class="entry" onclick={() => onedit(entry)}>
						<small>
							{timeIn(first, editor.zone).slice(0, 5)}{count > 1
								? `–${timeIn(last, editor.zone).slice(0, 5)}`
								: ''}
						</small>
						<strong>{entry.sequence}</strong>
						{#if count > 1}<small>{count} times</small>{/if}
						{#if editor.lacksSequence(entry)}<Badge tone="danger">Missing</Badge>{/if}
					</button>
				{/each}
			</div>
		</div>
	{/each}
</div>

<style>
	.week {
		display: grid;
		flex: 1 0 auto;
		grid-template-columns: repeat(7, minmax(0, 1fr));
		gap: 1px;
		border: 1px solid var(--border);
		border-radius: var(--radius-lg);
		background: var(--border);
		overflow: hidden;
	}
	.day {
		background: var(--surface);
	}
	button {
		border: 0;
		cursor: pointer;
	}
	.date {
		width: 100%;
		min-height: 44px;
		background: none;
	}
	.today .date {
		background: var(--accent-soft);
		color: var(--accent);
	}
	.entries {
		display: grid;
		align-content: start;
		gap: 6px;
		padding: 6px;
	}
	.entry {
		display: grid;
		align-content: start;
		justify-items: start;
		padding: 6px 8px;
		border-radius: var(--radius);
		background: var(--hover);
		text-align: left;
		overflow-wrap: anywhere;
	}
	.entry strong {
		font-weight: 500;
	}
	small {
		color: var(--muted);
		font-size: var(--text-sm);
	}
	@container (width < 860px) {
		.week {
			flex: none;
			grid-template-columns: minmax(0, 1fr);
		}
		.day {
			display: grid;
			grid-template-columns: 4.6em minmax(0, 1fr);
		}
		.entries {
			grid-template-columns: repeat(auto-fill, minmax(7.5em, 1fr));
		}
	}
</style>
