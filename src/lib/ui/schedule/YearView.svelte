<!-- Each day's programme at a glance. Colour is never alone: a programme has a number, a closed day a stroke. -->
<script lang="ts">
	import { dateOf, dayOf, daysFrom, daysInMonth, weekdayOf, type Day } from '$lib/schedule/days';
	import { lookOf } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import { LOCAL, monthName, weekdayName, weekInOrder } from './words';

	let { editor, day, onday }: { editor: ScheduleEditor; day: Day; onday: (day: Day) => void } =
		$props();

	const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
	const week = weekInOrder();
	const year = $derived(dateOf(day).year);

	/** Days that have something of their own: an event, or other hours. */
	const marked = $derived(
		new Set([
			...editor.shown.entries.flatMap(({ rule }) => (rule?.repeat === 'none' ? rule.first : [])),
			...editor.shown.periods.flatMap(({ rule }) =>
				rule && rule.starts.first === rule.starts.last ? rule.starts.first : []
			)
		])
	);
	const months = $derived(
		daysFrom(1, 12).map((month) => {
			const days = daysFrom(dayOf({ year, month, day: 1 }), daysInMonth({ year, month }));
			return { month, days: days.map((each) => ({ day: each, ...lookOf(editor, each) })) };
		})
	);
	const used = $derived(new Set(months.flatMap(({ days }) => days.map(({ number }) => number))));

	/** The year is one stop for Tab, and the arrows move within it. */
	function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, from: Day) {
		const step = STEPS[event.key];
		if (!step) return;
		event.preventDefault();
		const grid = event.currentTarget.closest('.year');
		grid?.querySelector<HTMLElement>(`[data-day="${from + step}"]`)?.focus();
	}
</script>

<ul class="legend" aria-label="Key">
	<li><span class="day">1</span>Ordinary</li>
	<li><span class="day shut">1</span>Not open</li>
	<li><span class="day closed">1</span>Closed</li>
	<li><span class="day marked">1</span>An event, or its own hours</li>
	{#each editor.schedule.programmes as { id, name }, index (id)}
		{#if used.has(index + 1)}
			<li><span class="day programme hue{index % 4}" data-number={index + 1}>1</span>{name}</li>
		{/if}
	{/each}
</ul>
<div class="year">
	{#each months as { month, days } (month)}
		<section>
			<h3>{monthName(month, 'long')}</h3>
			{#each week as weekday (weekday)}
				<span class="caption" aria-hidden="true">{weekdayName(weekday, 'narrow')}</span>
			{/each}
			{#each days as { day: each, kind, name, hours, number }, index (each)}
				{@const label = `${LOCAL.date(each, editor.today)}: ${name || 'ordinary'}${hours && `, ${hours}`}`}
				<button
					class={[
						'day',
						kind,
						number > 0 && `hue${(number - 1) % 4}`,
						{ marked: marked.has(each) }
					]}
					style:grid-column-start={index === 0 ? week.indexOf(weekdayOf(each)) + 1 : undefined}
					data-day={each}
					data-number={number || undefined}
					title={label}
					aria-label={label}
					aria-current={each === editor.today ? 'date' : undefined}
					tabindex={each === day ? 0 : -1}
					onclick={() => onday(each)}
					onkeydown={(event) => onkeydown(event, each)}
				>
					{index + 1}
				</button>
			{/each}
		</section>
	{/each}
</div>

<style>
	.year {
		display: grid;
		grid-template-columns: repeat(4, minmax(0, 1fr));
		gap: 16px 24px;
		padding-bottom: 16px;
	}
	:global(.scheduler.wide) .year {
		grid-template-columns: repeat(6, minmax(0, 1fr));
		column-gap: 16px;
	}
	:global(.scheduler.medium) .year {
		grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
	}
	section {
		display: grid;
		grid-template-columns: repeat(7, minmax(0, 1fr));
		align-content: start;
		gap: 2px;
		text-align: center;
	}
	h3 {
		grid-column: 1 / -1;
		text-align: left;
	}
	.day {
		position: relative;
		height: 26px;
		padding: 0;
		border: 0;
		border-radius: 4px;
		background: var(--raised);
		box-shadow: inset 0 0 0 1px var(--border);
		color: var(--text);
		font-size: 12px;
	}
	:global(.scheduler.narrow) button {
		height: 42px;
		font-size: 15px;
	}
	button {
		cursor: pointer;
	}
	.shut {
		background: none;
		box-shadow: none;
		color: var(--muted);
	}
	.closed {
		background: var(--warn-soft);
		box-shadow: inset 0 0 0 1px var(--warn);
		color: var(--warn);
		text-decoration: line-through;
	}
	.programme {
		background: hsl(var(--hue) 70% 50% / 0.3);
		box-shadow: inset 0 0 0 1px hsl(var(--hue) 70% 55%);
	}
	.programme::before {
		content: attr(data-number);
		position: absolute;
		top: 1px;
		right: 2px;
		font-size: 8px;
		line-height: 1;
	}
	.hue0 {
		--hue: 215;
	}
	.hue1 {
		--hue: 290;
	}
	.hue2 {
		--hue: 175;
	}
	.hue3 {
		--hue: 335;
	}
	.marked::after {
		content: '';
		position: absolute;
		bottom: 2px;
		left: calc(50% - 2px);
		width: 4px;
		height: 4px;
		border-radius: 50%;
		background: var(--accent);
	}
	[aria-current] {
		box-shadow: inset 0 0 0 2px var(--text);
		font-weight: 700;
	}
	.legend {
		display: flex;
		flex-wrap: wrap;
		gap: 6px 18px;
		padding: 0;
		font-size: var(--text-sm);
		list-style: none;
	}
	.legend li {
		display: flex;
		align-items: center;
		gap: 6px;
	}
	.legend .day {
		width: 28px;
		line-height: 26px;
		text-align: center;
	}
</style>
