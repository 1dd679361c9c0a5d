<script lang="ts">
	import { dateOf, type Day } from '$lib/schedule/days';
	import { counted } from '$lib/ui/kit';
	import { groupsOn, lookOf, weeksOfMonth } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import { LOCAL, timeIn, weekdayName, weekInOrder } from './words';

	let { editor, day, onday }: { editor: ScheduleEditor; day: Day; onday: (day: Day) => void } =
		$props();

	const MOST_LINES = 4;
</script>

<div class="month">
	{#each weekInOrder() as weekday (weekday)}<span class="caption">
			{weekdayName(weekday, 'short')}
		</span>{/each}
	{#each weeksOfMonth(day) as each (each)}
		{@const groups = groupsOn(editor, each)}
		{@const total = groups.reduce((sum, group) => sum + group.count, 0)}
		{@const { kind, name, hours } = lookOf(editor, each)}
		{@const lines = groups.length > MOST_LINES ? MOST_LINES - 1 : MOST_LINES}
		<button
			class={[kind, { outside: dateOf(each).month !== dateOf(day).month }]}
			aria-label="{LOCAL.date(each, editor.today)}: {name && `${name}, `}{counted(total, 'show')}"
			aria-current={each === editor.today ? 'date' : undefined}
			onclick={() => onday(each)}
		>
			<strong>{dateOf(each).day}</strong>
			{#if name}<span class="state truncate">{name}</span>{/if}
			{#if hours}<span class="line muted truncate">{hours}</span>{/if}
			{#each groups.slice(0, lines) as { entry, first, count } (entry.id)}
				<span class="line truncate" class:missing={editor.lacksSequence(entry)}>
					<span class="muted">{timeIn(first, editor.zone, false)}</span>
					{editor.title(entry.sequence)}{count > 1 ? ` ×${count}` : ''}
				</span>
			{/each}
			{#if groups.length > lines}<span class="line muted">{groups.length - lines} more</span>{/if}
			{#if total > 0}<span class="total muted">×{total}</span>{/if}
		</button>
	{/each}
</div>

<style>
	.month {
		display: grid;
		flex: 1 0 auto;
		grid-template: auto / repeat(7, minmax(0, 1fr));
		grid-auto-rows: minmax(64px, 1fr);
		gap: 1px;
		border: 1px solid var(--border);
		border-radius: var(--radius-lg);
		background: var(--border);
		overflow: hidden;
	}
	.caption {
		padding: 6px;
		background: var(--surface);
		text-align: center;
	}
	button {
		display: flex;
		flex-direction: column;
		align-items: flex-start;
		padding: 4px 6px;
		border: 0;
		background: var(--surface);
		font-size: 12px;
		line-height: 1.35;
		cursor: pointer;
	}
	button:hover {
		background: var(--hover);
	}
	.outside {
		background: var(--bg);
		color: var(--muted);
	}
	.closed {
		background: var(--warn-soft);
	}
	strong {
		font-size: var(--text-md);
	}
	[aria-current] strong {
		padding: 0 7px;
		border-radius: 1em;
		background: var(--accent);
		color: var(--on-fill);
	}
	.programme {
		background: var(--accent-soft);
	}
	.state {
		max-width: 100%;
		color: var(--muted);
		font-weight: 600;
	}
	.closed .state {
		color: var(--warn);
	}
	.programme .state {
		color: var(--accent);
	}
	.line {
		max-width: 100%;
	}
	.missing {
		color: var(--danger);
		text-decoration: line-through;
	}
	.total {
		display: none;
	}
	:global(.scheduler.narrow) .month {
		flex: none;
	}
	:global(.scheduler.narrow) button {
		align-items: center;
		padding: 6px 0;
	}
	:global(.scheduler.narrow) :is(.line, .shut .state) {
		display: none;
	}
	:global(.scheduler.narrow) .total {
		display: block;
	}
</style>
