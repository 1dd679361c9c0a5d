<script lang="ts">
	import { untrack } from 'svelte';
	import { readWeekdays, SUN_EVENTS, weekdayKeys } from '$lib/schedule/fields';
	import type { Period } from '$lib/schedule/model';
	import { findWord } from '$lib/text/names';
	import { Select, TextField } from '$lib/ui/kit';
	import DateList from './DateList.svelte';
	import type { ScheduleEditor } from './editor.svelte';
	import { dateValue, readOr, timeValue } from './field-values';
	import SeasonFields from './SeasonFields.svelte';
	import WeekdayButtons from './WeekdayButtons.svelte';

	interface Props {
		editor: ScheduleEditor;
		period: Period;
		onchange: (change: Partial<Period>) => void;
	}
	let { editor, period, onchange }: Props = $props();

	const ENDS = [
		{ label: 'Opens', time: 'time', offset: 'offset', sequence: 'start', usual: '10:00' },
		{ label: 'Closes', time: 'end', offset: 'endOffset', sequence: 'stop', usual: '17:00' }
	] as const;
	const BY = [
		{ value: 'clock', label: 'A time of day' },
		{ value: 'sunrise', label: 'Sunrise' },
		{ value: 'sunset', label: 'Sunset' }
	];
	const DATES = [
		{ name: 'date', label: 'First date', hint: 'Empty: from now' },
		{ name: 'until', label: 'Last date', hint: 'Empty: no end' }
	] as const;
	const located = $derived(editor.compiled.place.latitude !== undefined);
	let dated = $state(untrack(() => period.date + period.until + period.except !== ''));
</script>

<WeekdayButtons
	days={readOr(period.days, readWeekdays, [0, 1, 2, 3, 4, 5, 6])}
	onchange={(days) => onchange({ days: days.length === 7 && !period.nth ? '' : weekdayKeys(days) })}
/>
<div class="ends">
	{#each ENDS as { label, time, offset, sequence, usual } (time)}
		{@const sun = findWord(period[time], SUN_EVENTS)}
		<div class="stack">
			{#if located || sun}
				<Select
					label="{label} by"
					value={sun ?? 'clock'}
					options={BY}
					onchange={(by) => onchange({ [time]: by === 'clock' ? usual : by, [offset]: '' })}
				/>
			{/if}
			{#if !sun}
				<TextField
					label="{label} at"
					type="time"
					bind:value={() => timeValue(period[time]), (text) => onchange({ [time]: text })}
				/>
			{/if}
			{#if sun || period[offset] !== ''}
				<TextField
					label="{label} minutes after"
					placeholder="0"
					bind:value={() => period[offset], (text) => onchange({ [offset]: text })}
				/>
			{/if}
			<Select
				label="{label} with"
				value={period[sequence]}
				options={editor.sequenceOptions}
				onchange={(name) => onchange({ [sequence]: name })}
			/>
		</div>
	{/each}
</div>
<SeasonFields fields={period} today={editor.today} {onchange} />
<details bind:open={dated}>
	<summary>First and last dates, and exceptions</summary>
	<div class="stack">
		<div class="form-grid">
			{#each DATES as { name, label, hint } (name)}
				<TextField
					{label}
					{hint}
					type="date"
					bind:value={() => dateValue(period[name]), (date) => onchange({ [name]: date })}
				/>
			{/each}
		</div>
		<DateList
			dates={period.except}
			today={editor.today}
			onchange={(except) => onchange({ except })}
		/>
	</div>
</details>

<style>
	.ends {
		display: grid;
		grid-template-columns: repeat(2, minmax(0, 1fr));
		gap: 12px;
	}
	summary {
		line-height: var(--control);
		color: var(--accent);
		cursor: pointer;
	}
</style>
