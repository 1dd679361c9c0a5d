<!-- The fields of a calendar rule, for schedule entries and for date and time triggers. -->
<script lang="ts">
	import { formatDay, parseDay, weekdayOf } from '$lib/schedule/days';
	import { readWeekdays, REPEATS, weekdayKeys, type Repeat } from '$lib/schedule/fields';
	import {
		countsElapsedTime,
		impliedRepeat,
		takesWeekdays,
		type Venue,
		type RuleFields
	} from '$lib/schedule/rule';
	import { wallTime } from '$lib/schedule/wall-time';
	import { findWord } from '$lib/text/names';
	import { Select, TextField } from '$lib/ui/kit';
	import DateList from './DateList.svelte';
	import { dateValue, readOr, timeValue } from './field-values';
	import SeasonFields from './SeasonFields.svelte';
	import WeekdayButtons from './WeekdayButtons.svelte';

	interface Props {
		fields: RuleFields;
		place: Venue;
		now: number;
		inProgramme?: boolean;
		/** Called at each keystroke, with the fields that changed. */
		onchange: (change: Partial<RuleFields>) => void;
	}
	let { fields, place, now, inProgramme, onchange }: Props = $props();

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
	const repeat = $derived(findWord(fields.repeat, REPEATS) ?? impliedRepeat(fields, inProgramme));
	const sun = $derived(findWord(fields.time, ['sunrise', 'sunset']));
	const chosenDays = $derived.by(() => {
		const first = parseDay(dateValue(fields.date));
		const own = [first === undefined ? 0 : weekdayOf(first)];
		return readOr(fields.days, readWeekdays, repeat === 'weekly' ? own : [0, 1, 2, 3, 4, 5, 6]);
	});

	function chooseRepeat(chosen: Repeat) {
		const once = chosen === 'none';
		const counted = once || chosen === 'monthly' || chosen === 'yearly';
		onchange({
			repeat: once ? '' : chosen,
			every: chosen === 'minutes' ? '30' : '',
			date: fields.date || (counted ? formatDay(today) : ''),
			days: takesWeekdays(chosen) || (fields.nth && !once) ? fields.days : '',
			end: countsElapsedTime(chosen) ? fields.end : '',
			...(once ? { until: '', except: '', nth: '', months: '', between: '', easter: '' } : {})
		});
	}

	function chooseDays(days: number[]) {
		const all = days.length === 7 && repeat !== 'weekly' && fields.nth === '';
		onchange({ days: all ? '' : weekdayKeys(days) });
	}

	function chooseSeason(change: Partial<RuleFields>) {
		const first = weekdayOf(parseDay(dateValue(fields.date)) ?? today);
		const days = change.nth && fields.days === '' ? { days: weekdayKeys([first]) } : {};
		onchange({ ...change, ...days, repeat });
	}

	const input = (name: keyof RuleFields, type: 'text' | 'date' | 'time') => ({
		type,
		value: { text: String, date: dateValue, time: timeValue }[type](fields[name]),
		oninput: (event: { currentTarget: HTMLInputElement }) =>
			// A first date would otherwise turn a repeat that is only implied into none.
			onchange({
				[name]: event.currentTarget.value,
				...(name === 'date' && repeat !== 'none' && { repeat })
			})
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
		<TextField
			label="Time"
			step={timeValue(fields.time).length > 5 ? 1 : 60}
			{...input('time', 'time')}
		/>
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
{#if takesWeekdays(repeat) || fields.days !== ''}
	<WeekdayButtons days={chosenDays} onchange={chooseDays} />
{/if}
{#if repeat !== 'none' || fields.nth + fields.months + fields.between + fields.easter !== ''}
	<SeasonFields {fields} {today} onchange={chooseSeason} />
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
</style>
