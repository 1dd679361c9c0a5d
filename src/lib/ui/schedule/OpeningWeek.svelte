<!-- The ordinary week's opening hours, with no special day in it. -->
<script lang="ts">
	import { daysFrom, weekdayOf } from '$lib/schedule/days';
	import { describeHours } from '$lib/schedule/describe';
	import type { Period } from '$lib/schedule/model';
	import { periodsOn } from '$lib/schedule/opening-hours';
	import type { ScheduleEditor } from './editor.svelte';
	import { LOCAL, weekdayName, weekInOrder } from './words';

	interface Props {
		editor: ScheduleEditor;
		/** With the weekday's first period, if it has one. */
		onchoose: (weekday: number, period?: Period) => void;
	}
	let { editor, onchoose }: Props = $props();

	const week = $derived.by(() => {
		const ordinary = editor.opening
			.filter(({ programme, rule: { starts } }) => !programme && starts.first < starts.last)
			.filter(({ rule: { starts } }) => starts.nth.length + starts.easter.length === 0)
			.map((each) => {
				const starts = { ...each.rule.starts, gate: undefined, except: new Set<number>() };
				return { ...each, rule: { ...each.rule, starts } };
			});
		const coming = daysFrom(editor.today, 7);
		return weekInOrder().map((weekday) => {
			const day = coming.find((each) => weekdayOf(each) === weekday) ?? editor.today;
			return { weekday, periods: periodsOn(editor.compiled, ordinary, day) };
		});
	});
</script>

<ul aria-label="The ordinary week">
	{#each week as { weekday, periods } (weekday)}
		<li>
			<button
				class:shut={periods.length === 0}
				onclick={() => onchoose(weekday, periods[0]?.period)}
			>
				<strong>{weekdayName(weekday, 'long')}</strong>
				<span>
					{periods.map(({ rule }) => describeHours(rule, LOCAL)).join(', and ') || 'Not open'}
				</span>
			</button>
		</li>
	{/each}
</ul>

<style>
	ul {
		display: grid;
		grid-template-columns: repeat(7, minmax(0, 1fr));
		gap: 1px;
		padding: 0;
		border: 1px solid var(--border);
		border-radius: var(--radius-lg);
		background: var(--border);
		list-style: none;
		overflow: hidden;
	}
	button {
		display: flex;
		flex-direction: column;
		gap: 2px;
		width: 100%;
		height: 100%;
		padding: 10px 12px;
		border: 0;
		background: var(--surface);
		text-align: left;
		cursor: pointer;
	}
	button:hover {
		background: var(--hover);
	}
	span {
		font-size: 0.9em;
	}
	.shut {
		background: var(--bg);
		color: var(--muted);
	}
	:global(.scheduler.medium) ul {
		grid-template-columns: minmax(0, 1fr);
	}
	:global(.scheduler.medium) button {
		flex-direction: row;
		align-items: center;
		justify-content: space-between;
		min-height: var(--control);
		padding: 4px 14px;
	}
</style>
