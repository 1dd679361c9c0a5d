<!-- Chooses the days that are closed, or that take a programme, and reads them back. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { compileDays } from '$lib/schedule/compile';
	import { formatDay, LAST_DAY, type Day } from '$lib/schedule/days';
	import { describeDays } from '$lib/schedule/describe';
	import { readWeekdays, weekdayKeys } from '$lib/schedule/fields';
	import type { Days } from '$lib/schedule/model';
	import { Select, TextField } from '$lib/ui/kit';
	import DateList from './DateList.svelte';
	import { dateValue, readOr } from './field-values';
	import PatternField from './PatternField.svelte';
	import WeekdayButtons from './WeekdayButtons.svelte';
	import { LOCAL } from './words';

	let { days = $bindable(), today }: { days: Days; today: Day } = $props();

	const KINDS = [
		{ value: 'dates', label: 'On a date, or from one to another' },
		{ value: 'between', label: 'Every year' },
		{ value: 'days', label: 'Every week' },
		{ value: 'nth', label: 'Every month, such as the first Friday' },
		{ value: 'easter', label: 'Around Easter' }
	] as const;
	type Kind = (typeof KINDS)[number]['value'];
	const FOR_EVER = formatDay(LAST_DAY);

	const begun = untrack(() => ({ ...days }));
	let kind = $state<Kind>(
		(['easter', 'nth', 'days', 'between'] as const).find((name) => begun[name]) ??
			(begun.months ? 'days' : 'dates')
	);
	/** What a file gave stays in sight, whatever the kind. */
	let given = $state.raw<Partial<Days>>(begun);
	const { choice } = $derived(compileDays('on', days));

	function chooseKind(chosen: Kind) {
		const blank = { date: '', until: '', days: '', months: '', between: '', except: '' };
		change({ ...blank, nth: chosen === 'nth' ? '1' : '', easter: chosen === 'easter' ? '0' : '' });
		given = {};
	}

	function change(fields: Partial<Days>) {
		const next = { ...days, ...fields };
		// With no last date, a first date would be that one day.
		if (kind !== 'dates' && (next.until || FOR_EVER) === FOR_EVER)
			next.until = next.date && FOR_EVER;
		days = next;
	}
</script>

<Select label="When" bind:value={kind} options={KINDS} onchange={chooseKind} />
{#key kind}
	{#if kind === 'days' || kind === 'nth' || given.days}
		<WeekdayButtons
			mayBeEmpty
			days={readOr(days.days, readWeekdays, [])}
			onchange={(chosen) => change({ days: weekdayKeys(chosen) })}
		/>
	{/if}
	{#each ['nth', 'between', 'easter', 'months'] as const as name (name)}
		{#if kind === name || given[name] || (name === 'months' && kind === 'days')}
			<PatternField {name} fields={days} {today} onchange={change} />
		{/if}
	{/each}
	{#if kind === 'dates' || kind === 'days' || given.date || given.until}
		<div class="form-grid">
			<TextField
				label="First day"
				type="date"
				hint={kind === 'dates' ? '' : 'Empty: from now'}
				bind:value={() => dateValue(days.date), (date) => change({ date })}
			/>
			<TextField
				label="Last day"
				type="date"
				hint={kind === 'dates' ? 'Empty: one day' : 'Empty: no end'}
				bind:value={
					() => (days.until === FOR_EVER ? '' : dateValue(days.until)), (until) => change({ until })
				}
			/>
		</div>
	{/if}
	{#if given.except}
		<DateList dates={days.except ?? ''} {today} onchange={(except) => change({ except })} />
	{/if}
{/key}
<p class="schedule-meaning" aria-live="polite">
	{choice ? describeDays(choice, today, LOCAL) : 'Choose the days.'}
</p>
