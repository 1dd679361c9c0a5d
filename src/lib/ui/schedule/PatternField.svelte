<!-- The control for one of nth, months, between and easter. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { ChoiceFields } from '$lib/schedule/day-choice';
	import { dateOf, type Day } from '$lib/schedule/days';
	import { describeEaster } from '$lib/schedule/describe';
	import * as read from '$lib/schedule/fields';
	import { twoDigits } from '$lib/time/label';
	import { Select, TextField } from '$lib/ui/kit';
	import { readOr } from './field-values';
	import Toggles from './Toggles.svelte';
	import { monthName } from './words';

	interface Props {
		name: 'nth' | 'months' | 'between' | 'easter';
		fields: ChoiceFields;
		today: Day;
		onchange: (change: ChoiceFields) => void;
	}
	let { name, fields, today, onchange }: Props = $props();

	const NTH = ['1st', '2nd', '3rd', '4th', '5th', 'Last'].map((text, index) => ({
		value: index + 1,
		text
	}));
	const MONTHS = read.MONTHS.map((_, index) => ({
		value: index + 1,
		text: monthName(index + 1, 'short'),
		name: monthName(index + 1, 'long')
	}));
	const FEASTS = [-47, -2, -1, 0, 1, 39, 49, 50].map((after) => ({
		value: String(after),
		label: describeEaster(after).replace('the day that is ', '')
	}));

	function withYear(monthDay: number): string {
		const { year } = dateOf(today);
		const leap = monthDay === 229 ? Math.ceil(year / 4) * 4 : year;
		return `${leap}-${twoDigits(Math.floor(monthDay / 100))}-${twoDigits(monthDay % 100)}`;
	}

	/** A date control needs a year, which the rule then drops. */
	const season = $state(
		untrack(() => {
			const [from = '', to = ''] = readOr<number[]>(fields.between, read.readBetween, []).map(
				withYear
			);
			return { from, to: to === from ? '' : to };
		})
	);

	function changeSeason(end: 'from' | 'to', date: string) {
		season[end] = date;
		const [from, to] = [season.from || season.to, season.to || season.from];
		onchange({ between: from && `${from.slice(-5)} ${to.slice(-5)}` });
	}
</script>

{#if name === 'nth'}
	<Toggles
		label="Which of them in the month"
		options={NTH}
		chosen={readOr(fields.nth, read.readNth, [])}
		onchange={(nth) =>
			onchange({ nth: nth.map((each) => (each === read.LAST_NTH ? 'last' : each)).join(' ') })}
	/>
{:else if name === 'months'}
	<Toggles
		label="Only in these months"
		options={MONTHS}
		chosen={readOr(fields.months, read.readMonths, [])}
		onchange={(months) => onchange({ months: months.join(' ') })}
	/>
{:else if name === 'between'}
	<div class="form-grid">
		<TextField
			label="Each year from"
			hint="The year does not matter"
			type="date"
			bind:value={() => season.from, (date) => changeSeason('from', date)}
		/>
		<TextField
			label="Each year to"
			hint="Empty: one day"
			type="date"
			bind:value={() => season.to, (date) => changeSeason('to', date)}
		/>
	</div>
{:else}
	<Select
		label="Around Easter"
		value={fields.easter ?? ''}
		options={[
			{ value: '', label: 'Any day' },
			...FEASTS,
			{ value: '-2 -1 0 1', label: 'Good Friday to Easter Monday' }
		]}
		onchange={(easter) => onchange({ easter })}
	/>
{/if}
