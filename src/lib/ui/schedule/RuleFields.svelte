<!-- The fields of a calendar rule, for schedule entries and for date and time triggers. -->
<script lang="ts">
	import { formatDay, parseDay, weekdayOf } from '$lib/schedule/days';
	import { REPEATS, splitList, WEEKDAYS, type Repeat } from '$lib/schedule/fields';
	import {
		countsElapsedTime,
		takesWeekdays,
		type Venue,
		type RuleFields
	} from '$lib/schedule/rule';
	import { wallTime } from '$lib/schedule/wall-time';
	import { findWord } from '$lib/text/names';
	import { Button, Select, TextField } from '$lib/ui/kit';
	import DateList from './DateList.svelte';

	interface Props {
		fields: RuleFields;
		place: Venue;
		now: number;
		/** Called at each keystroke, with the fields that changed. */
		onchange: (change: Partial<RuleFields>) => void;
	}
	let { fields, place, now, onchange }: Props = $props();

	const REPEAT_WORDS: Record<Repeat, [label: string, unit: string]> = {
		none: ['Just once', ''],
		minutes: ['By minutes', 'Minutes'],
		hourly: ['Hourly', 'Hours'],
		daily: ['Daily', 'Days'],
		weekly: ['Weekly', 'Weeks'],
		monthly: ['Monthly', 'Months'],
		yearly: ['Yearly', 'Years']
	};
	const STARTS = [
		{ value: 'clock', label: 'A time of day' },
		{ value: 'sunrise', label: 'Sunrise' },
		{ value: 'sunset', label: 'Sunset' }
	];

	const today = $derived(wallTime(place.zone).dayAt(now));
	const repeat = $derived(findWord(fields.repeat, REPEATS) ?? 'none');
	const sun = $derived(findWord(fields.time, ['sunrise', 'sunset']));
	const dayKeys = WEEKDAYS.map((day) => day.slice(0, 3).toLowerCase());
	const chosenDays = $derived.by(() => {
		const named = splitList(fields.days).map((day) => day.slice(0, 3).toLowerCase());
		if (named.length > 0) return named;
		const first = parseDay(fields.date);
		return repeat === 'weekly' ? [dayKeys[first === undefined ? 0 : weekdayOf(first)]] : dayKeys;
	});

	function chooseRepeat(chosen: Repeat) {
		const once = chosen === 'none';
		onchange({
			repeat: once ? '' : chosen,
			every: chosen === 'minutes' ? '30' : '',
			date: fields.date || formatDay(today),
			days: takesWeekdays(chosen) ? fields.days : '',
			end: countsElapsedTime(chosen) ? fields.end : '',
			...(once ? { until: '', except: '' } : {})
		});
	}

	function toggleDay(key: string) {
		const days = dayKeys.filter((each) => chosenDays.includes(each) !== (each === key));
		if (days.length === 0) return;
		onchange({ days: days.length === 7 && repeat !== 'weekly' ? '' : days.join(' ') });
	}

	const input = (name: keyof RuleFields, type: string) => ({
		type,
		// A time input shows nothing for `7:30`.
		value: type === 'time' ? fields[name].replace(/^(?=\d:)/, '0') : fields[name],
		oninput: (event: { currentTarget: HTMLInputElement }) =>
			onchange({ [name]: event.currentTarget.value })
	});
</script>

<div class="fields">
	<Select
		label="Repeat"
		value={repeat}
		options={REPEATS.map((value) => ({ value, label: REPEAT_WORDS[value][0] }))}
		onchange={chooseRepeat}
	/>
	<TextField label={repeat === 'none' ? 'Date' : 'First date'} {...input('date', 'date')} />
	<Select
		label="Starts at"
		value={sun ?? 'clock'}
		options={STARTS}
		onchange={(start) =>
			onchange(start === 'clock' ? { time: '10:00', offset: '' } : { time: start })}
	/>
	{#if !sun}
		<TextField label="Time" step={fields.time.length > 5 ? 1 : 60} {...input('time', 'time')} />
	{/if}
	{#if sun || fields.offset !== ''}
		<TextField
			label="Minutes after"
			hint="-15 is 15 minutes before"
			placeholder="0"
			{...input('offset', 'text')}
		/>
	{/if}
	{#if repeat !== 'none' || fields.every !== ''}
		<TextField
			label="{REPEAT_WORDS[repeat][1] || 'Times'} apart"
			inputmode="numeric"
			placeholder="1"
			{...input('every', 'text')}
		/>
	{/if}
	{#if countsElapsedTime(repeat) || fields.end !== ''}
		<TextField
			label="Last time each day"
			hint="Empty: all day and night"
			{...input('end', 'time')}
		/>
	{/if}
	{#if repeat !== 'none' || fields.until !== ''}
		<TextField label="Last date" hint="Empty: no end" {...input('until', 'date')} />
	{/if}
	<TextField
		label="Minutes it may run late"
		hint="Any later, it is missed"
		inputmode="numeric"
		placeholder="5"
		{...input('grace', 'text')}
	/>
</div>
{#if takesWeekdays(repeat)}
	<div class="days" role="group" aria-label="Days of the week">
		{#each dayKeys as key, index (key)}
			<Button
				aria-label={WEEKDAYS[index]}
				aria-pressed={chosenDays.includes(key)}
				onclick={() => toggleDay(key)}
			>
				{key}
			</Button>
		{/each}
	</div>
{/if}
{#if repeat !== 'none' || fields.except !== ''}
	<DateList dates={fields.except} {today} onchange={(except) => onchange({ except })} />
{/if}

<style>
	.fields {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(max(140px, 30%), 1fr));
		align-items: start;
		gap: 12px;
	}
	.days {
		display: grid;
		grid-template-columns: repeat(7, minmax(0, 1fr));
		gap: 4px;
	}
	.days :global(.button) {
		padding: 0;
		text-transform: capitalize;
	}
	.days :global([aria-pressed='false']) {
		color: var(--muted);
		text-decoration: line-through;
	}
</style>
