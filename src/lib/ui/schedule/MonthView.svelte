<script lang="ts">
	import { addMonths, dateOf, weekStartOf, type Day } from '$lib/schedule/days';
	import { PLAIN } from '$lib/schedule/describe';
	import { counted } from '$lib/ui/kit';
	import { daysFrom, groupsOn } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import { shortWeekday, timeIn } from './words';

	let { editor, day, onday }: { editor: ScheduleEditor; day: Day; onday: (day: Day) => void } =
		$props();

	const MOST_LINES = 4;
	const first = $derived(day - dateOf(day).day + 1);
	const start = $derived(weekStartOf(first));
	const days = $derived(daysFrom(start, Math.ceil((addMonths(first, 1) - start) / 7) * 7));
</script>

<div class="month">
	{#each days.slice(0, 7) as each (each)}<span class="caption">{shortWeekday(each)}</span>{/each}
	{#each days as each (each)}
		{@const groups = groupsOn(editor.compiled, each)}
		{@const total = groups.reduce((sum, group) => sum + group.count, 0)}
		{@const closed = editor.compiled.days.of(each).closure}
		{@const lines = groups.length > MOST_LINES ? MOST_LINES - 1 : MOST_LINES}
		<button
			class:outside={dateOf(each).month !== dateOf(first).month}
			class:closed
			aria-label="{PLAIN.date(each, editor.today)}: {closed ? 'closed, ' : ''}{counted(
				total,
				'start'
			)}"
			aria-current={each === editor.today ? 'date' : undefined}
			onclick={() => onday(each)}
		>
			<strong>{dateOf(each).day}</strong>
			{#if closed}<span class="state">Closed</span>{/if}
			{#each groups.slice(0, lines) as { entry, first, count } (entry.id)}
				<span class="line truncate" class:missing={editor.lacksSequence(entry)}>
					<span class="muted">{timeIn(first, editor.zone).slice(0, 5)}</span>
					{entry.sequence}{count > 1 ? ` ×${count}` : ''}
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
	.state {
		color: var(--warn);
		font-weight: 600;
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
	@container (width < 680px) {
		.month {
			flex: none;
		}
		button {
			align-items: center;
			padding: 6px 0;
		}
		.line {
			display: none;
		}
		.total {
			display: block;
		}
	}
</style>
