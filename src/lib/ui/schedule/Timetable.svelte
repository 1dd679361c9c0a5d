<!-- The hours and shows of ordinary days, or of one programme. -->
<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { describePeriod, describeRule } from '$lib/schedule/describe';
	import { weekdayKeys } from '$lib/schedule/fields';
	import { createEntry, createPeriod, type Programme, type Timed } from '$lib/schedule/model';
	import type { Rule } from '$lib/schedule/rule';
	import { Button } from '$lib/ui/kit';
	import { usualHours } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import OpeningWeek from './OpeningWeek.svelte';
	import RuleRow from './RuleRow.svelte';
	import type { Editing } from './TimedDialog.svelte';
	import { LOCAL } from './words';

	interface Props {
		editor: ScheduleEditor;
		programme?: Programme;
		/** Says whether a rule is still to be listed. */
		lists: (rule: Rule | undefined) => boolean;
		onedit: (editing: Editing) => void;
	}
	let { editor, programme, lists, onedit }: Props = $props();

	const periods = $derived(
		editor.shown.periods.filter((each) => each.programme === programme && lists(each.rule?.starts))
	);
	const entries = $derived(
		editor.shown.entries.filter((each) => each.programme === programme && lists(each.rule))
	);

	function reach({ always, whenClosed }: Timed): string {
		if (always && !programme)
			return whenClosed ? ', on any kind of day' : ', whatever the programme';
		return whenClosed ? ', on closed days too' : '';
	}

	function addHours(days = '') {
		onedit({ item: createPeriod({ ...usualHours(editor), days }), programme });
	}

	/** A new show begins on the days when the venue is open. */
	function addShow() {
		const open = editor.opening.filter(
			(each) => each.programme === programme && !each.period.always
		);
		const everyDay = programme || open.some(({ rule }) => rule.starts.days.length === 0);
		const days = open.flatMap(({ rule }) => rule.starts.days);
		const fields = {
			sequence: editor.firstShow,
			time: open[0] && /^\d/.test(open[0].period.time) ? open[0].period.time : '10:00',
			repeat: 'daily',
			days: everyDay ? '' : weekdayKeys([0, 1, 2, 3, 4, 5, 6].filter((day) => days.includes(day)))
		};
		onedit({ item: createEntry(fields), programme });
	}
</script>

<section class="schedule-section">
	<div class="cluster">
		<h2>Opening hours</h2>
		<Button icon={Plus} onclick={() => addHours()}>Add hours</Button>
	</div>
	{#if !programme && editor.opening.length > 0}
		<OpeningWeek
			{editor}
			onchoose={(weekday, item) => (item ? onedit({ item }) : addHours(weekdayKeys([weekday])))}
		/>
	{/if}
	{#if periods.length > 0}
		<ul class="schedule-rows" aria-label="Opening hours">
			{#each periods as { period, rule, problems, warnings } (period.id)}
				<RuleRow
					name={editor.title(period.start)}
					note={period.note}
					sentence={rule && describePeriod(rule, editor.today, LOCAL) + reach(period)}
					{problems}
					{warnings}
					missing={editor.lacksSequence(period)}
					off={period.disabled}
					onclick={() => onedit({ item: period, programme })}
				/>
			{/each}
		</ul>
	{:else}
		<p class="muted">
			Add the hours when you are open. The venue then opens and closes by itself, after a power cut
			too.
		</p>
	{/if}
</section>

<section class="schedule-section">
	<div class="cluster">
		<h2>Shows</h2>
		<Button icon={Plus} onclick={addShow}>Add a show</Button>
	</div>
	{#if entries.length > 0}
		<ul class="schedule-rows" aria-label="Shows">
			{#each entries as { entry, rule, problems, warnings } (entry.id)}
				<RuleRow
					name={editor.title(entry.sequence) || 'No sequence'}
					note={entry.note}
					sentence={rule && describeRule(rule, editor.today, LOCAL) + reach(entry)}
					{problems}
					{warnings}
					missing={editor.lacksSequence(entry)}
					off={entry.disabled}
					onclick={() => onedit({ item: entry, programme })}
				/>
			{/each}
		</ul>
	{:else}
		<p class="muted">Add a show to start it at set times.</p>
	{/if}
</section>
