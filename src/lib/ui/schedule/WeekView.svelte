<script lang="ts">
	import { dateOf, weekdayOf, type Day } from '$lib/schedule/days';
	import { Badge } from '$lib/ui/kit';
	import { groupsOn, lookOf, weekOf } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import { LOCAL, timeIn, weekdayName } from './words';

	interface Props {
		editor: ScheduleEditor;
		day: Day;
		onday: (day: Day) => void;
		onedit: (id: string) => void;
	}
	let { editor, day, onday, onedit }: Props = $props();
</script>

<div class="week">
	{#each weekOf(day) as each (each)}
		{@const { kind, name, hours } = lookOf(editor, each)}
		<div class="day" class:today={each === editor.today}>
			<button
				class="date"
				aria-label={LOCAL.date(each, editor.today)}
				aria-current={each === editor.today ? 'date' : undefined}
				onclick={() => onday(each)}
			>
				{weekdayName(weekdayOf(each), 'short')} <strong>{dateOf(each).day}</strong>
			</button>
			<div class="entries">
				{#if name || hours}<p class={['look', kind]}><b>{name}</b> {hours}</p>{/if}
				{#each groupsOn(editor, each) as { entry, first, last, count } (entry.id)}
					<button class="entry" onclick={() => onedit(entry.id)}>
						<small>
							{timeIn(first, editor.zone, false)}{count > 1
								? `–${timeIn(last, editor.zone, false)}`
								: ''}
						</small>
						<strong>{editor.title(entry.sequence)}</strong>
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
	.look {
		grid-column: 1 / -1;
		color: var(--muted);
		font-size: var(--text-sm);
	}
	.look b {
		display: block;
	}
	.closed b {
		color: var(--warn);
	}
	.programme b {
		color: var(--accent);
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
	:global(.scheduler.medium) .week {
		flex: none;
		grid-template-columns: minmax(0, 1fr);
	}
	:global(.scheduler.medium) .day {
		display: grid;
		grid-template-columns: 4.6em minmax(0, 1fr);
	}
	:global(.scheduler.medium) .entries {
		grid-template-columns: repeat(auto-fill, minmax(7.5em, 1fr));
	}
</style>
