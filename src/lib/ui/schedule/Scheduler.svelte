<!-- The whole schedule page, for staff and inside the editor alike. -->
<script lang="ts">
	import CalendarDays from '@lucide/svelte/icons/calendar-days';
	import { onMount, untrack } from 'svelte';
	import type { Controller } from '$lib/runtime/controller';
	import type { Day } from '$lib/schedule/days';
	import { attempt, Button, EmptyState, Tabs } from '$lib/ui/kit';
	import DateBar from './DateBar.svelte';
	import DayView from './DayView.svelte';
	import { ScheduleEditor, type RecordStep } from './editor.svelte';
	import { createSchedule } from './file-actions';
	import HistoryList from './HistoryList.svelte';
	import MonthView from './MonthView.svelte';
	import PlanView from './PlanView.svelte';
	import './rows.css';
	import ScheduleBar from './ScheduleBar.svelte';
	import ScheduleNotices from './ScheduleNotices.svelte';
	import TimedDialog, { type Editing } from './TimedDialog.svelte';
	import WeekView from './WeekView.svelte';
	import YearView from './YearView.svelte';

	let { controller, record }: { controller: Controller; record?: RecordStep } = $props();

	const VIEWS = [
		{ id: 'plan', label: 'Plan' },
		{ id: 'day', label: 'Day' },
		{ id: 'week', label: 'Week' },
		{ id: 'month', label: 'Month' },
		{ id: 'year', label: 'Year' },
		{ id: 'history', label: 'History' }
	] as const;

	const editor = untrack(() => new ScheduleEditor(controller, record));
	onMount(() => editor.watch());

	let view = $state<(typeof VIEWS)[number]['id']>('plan');
	/** With none, the page follows today, past midnight too. */
	let chosenDay = $state<Day>();
	let editing = $state.raw<Editing>();
	/** Measured, since iPadOS 15 has no container queries. */
	let width = $state(1200);
	const day = $derived(chosenDay ?? editor.today);

	const goTo = (to: Day) => (chosenDay = to === editor.today ? undefined : to);

	function onday(to: Day) {
		goTo(to);
		view = 'day';
	}

	function onedit(id: string) {
		const { entries, periods } = editor.compiled;
		editing = [
			...entries.map(({ entry, programme }) => ({ item: entry, programme })),
			...periods.map(({ period, programme }) => ({ item: period, programme }))
		].find(({ item }) => item.id === id);
	}

	function onkeydown(event: KeyboardEvent) {
		if (record) return;
		const typing = event.target instanceof Element && event.target.closest('input, dialog');
		if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
		event.preventDefault();
		event.stopPropagation();
		void (event.shiftKey ? editor.redo() : editor.undo());
	}
</script>

<svelte:window onkeydowncapture={onkeydown} />

<div
	class="scheduler stack"
	class:medium={width < 860}
	class:narrow={width < 680}
	class:wide={width >= 1060}
	bind:clientWidth={width}
>
	{#if !editor.schedules || !editor.status}
		<p class="muted" role="status">Reading the schedules…</p>
	{:else if !editor.file}
		<EmptyState
			icon={CalendarDays}
			title="There is no schedule yet"
			message="A schedule opens and closes the venue, and starts its shows, all year."
		>
			<Button variant="primary" onclick={() => attempt(() => createSchedule(editor))}>
				Create a schedule
			</Button>
		</EmptyState>
	{:else}
		<ScheduleBar {editor} />
		<ScheduleNotices {editor} onreview={() => (view = 'plan')} />
		<div class="views" class:dated={view !== 'plan'}>
			<div class="tabs"><Tabs label="View" tabs={VIEWS} bind:value={view} /></div>
			{#if view !== 'plan'}<DateBar
					span={view === 'history' ? 'day' : view}
					{day}
					today={editor.today}
					onchange={goTo}
				/>{/if}
		</div>
		{#if view === 'plan'}
			{#key editor.path}<PlanView {editor} onedit={(chosen) => (editing = chosen)} />{/key}
		{:else if view === 'history'}
			<HistoryList {editor} {day} />
		{:else if view === 'day'}
			<DayView {editor} {day} {onedit} />
		{:else if view === 'week'}
			<WeekView {editor} {day} {onday} {onedit} />
		{:else if view === 'month'}
			<MonthView {editor} {day} {onday} />
		{:else}
			<YearView {editor} {day} {onday} />
		{/if}
		{#if editing}<TimedDialog {editor} {editing} onclose={() => (editing = undefined)} />{/if}
	{/if}
</div>

<style>
	.scheduler {
		flex: 1;
		width: 100%;
		min-width: 0;
		max-width: 1200px;
		min-height: 100%;
		margin: 0 auto;
	}
	.views {
		display: grid;
		grid-template-columns: minmax(0, 1fr);
		align-items: center;
		gap: 12px 24px;
	}
	.tabs {
		border-bottom: 1px solid var(--border);
	}
	.wide .dated {
		grid-template-columns: auto minmax(0, 1fr);
	}
	.narrow .views :global([role='tab']) {
		flex: 1;
		justify-content: center;
		padding: 0;
	}
</style>
