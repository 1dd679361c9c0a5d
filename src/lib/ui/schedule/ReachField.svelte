<!-- The question that every change to a day asks. -->
<script lang="ts">
	import type { Reach } from '$lib/schedule/day-edits';
	import { dateOf, weekdayOf, type Day } from '$lib/schedule/days';
	import { NTH_WORDS, WEEKDAYS } from '$lib/schedule/fields';
	import { LOCAL } from './words';

	interface Props {
		day: Day;
		today: Day;
		reach: Reach;
		/** The one meaning that "from now on" has here, in place of each week, month and year. */
		onward?: string;
	}
	let { day, today, reach = $bindable(), onward }: Props = $props();
	const id = $props.id();

	const options = $derived.by((): [Reach, string][] => {
		const only: [Reach, string] = ['day', `Only ${LOCAL.date(day, today)}`];
		if (onward) return [only, ['weekly', `From now on: ${onward}`]];
		const date = dateOf(day);
		const weekday = WEEKDAYS[weekdayOf(day)];
		const nth = date.day > 28 ? 'last' : NTH_WORDS[Math.ceil(date.day / 7) - 1];
		return [
			only,
			['weekly', `From now on: every ${weekday}`],
			['monthly', `From now on: the ${nth} ${weekday} of every month`],
			['yearly', `From now on: every ${LOCAL.monthDay(date.month * 100 + date.day)}`]
		];
	});
</script>

<fieldset>
	<legend>This day, or from now on?</legend>
	{#each options as [value, label] (value)}
		<label class:chosen={reach === value}>
			<input type="radio" name={id} {value} bind:group={reach} />{label}
		</label>
	{/each}
	{#if reach !== 'day' && day > today}
		<p class="muted">Days before {LOCAL.day(day, today)} stay as they are.</p>
	{/if}
</fieldset>

<style>
	fieldset {
		display: grid;
		gap: 6px;
	}
	legend {
		margin-bottom: 6px;
		padding: 0;
		font-weight: 600;
	}
	label {
		display: flex;
		align-items: center;
		gap: 10px;
		min-height: var(--control);
		padding: 4px 10px;
		border: 1px solid var(--border-strong);
		border-radius: var(--radius);
		cursor: pointer;
	}
	.chosen {
		border-color: var(--accent);
		background: var(--accent-soft);
	}
</style>
