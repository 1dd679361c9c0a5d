<!-- The whole schedule page, for staff and inside the editor alike. -->
<script lang="ts">
	import CalendarDays from '@lucide/svelte/icons/calendar-days';
	import { onMount, untrack } from 'svelte';
	import type { Controller } from '$lib/runtime/controller';
	import { formatDay, type Day } from '$lib/schedule/days';
	import { createEntry, type Entry } from '$lib/schedule/model';
	import { attempt, Button, EmptyState, Tabs } from '$lib/ui/kit';
	import DateBar from './DateBar.svelte';
	import DayView from './DayView.svelte';
	import { ScheduleEditor } from './editor.svelte';
	import EntryDialog from './EntryDialog.svelte';
	import EntryList from './EntryList.svelte';
	import { createSchedule } from './file-actions';
	import HistoryList from './HistoryList.svelte';
	import MonthView from './MonthView.svelte';
	import './rows.css';
	import ScheduleBar from './ScheduleBar.svelte';
	import ScheduleNotices from './ScheduleNotices.svelte';
	import WeekView from './WeekView.svelte';

	let { controller }: { controller: Controller } = $props();

	const VIEWS = [
		{ id: 'day', label: 'Day' },
		{ id: 'week', label: 'Week' },
		{ id: 'month', label: 'Month' },
		{ id: 'entries', label: 'Entries' },
		{ id: 'history', label: 'History' }
	] as const;

	const editor = new ScheduleEditor(untrack(() => controller));
	onMount(() => editor.watch());

	let view = $state<(typeof VIEWS)[number]['id']>('day');
	/** With none, the page follows today, past midnight too. */
	let chosenDay = $state<Day>();
	let editing = $state.raw<Entry>();
	const day = $derived(chosenDay ?? editor.today);

	const onedit = (entry: Entry) => (editing = entry);
	const goTo = (to: Day) => (chosenDay = to === editor.today ? undefined : to);

	function onday(to: Day) {
		goTo(to);
		view = 'day';
	}

	function add() {
		// `crypto.randomUUID` is missing on an insecure origin.
		const id = Math.random().toString(36).slice(2, 10);
		const sequence = editor.schedules?.sequences[0] ?? '';
		editing = createEntry({ id, sequence, date: formatDay(day), time: '10:00' });
	}

	function onkeydown(event: KeyboardEvent) {
		const typing = event.target instanceof Element && event.target.closest('input, dialog');
		if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
		event.preventDefault();
		event.stopPropagation();
		void (event.shiftKey ? editor.redo() : editor.undo());
	}
</script>

<svelte:window onkeydowncapture={onkeydown} />

<div class="scheduler stack">
	{#if !editor.schedules || !editor.status}
		<p class="muted" role="status">Reading the schedules…</p>
	{:else if !editor.file}
		<EmptyState
			icon={CalendarDays}
			title="There is no schedule yet"
			message="A schedule starts shows by themselves, at times of day or by the sun."
		>
			<Button variant="primary" onclick={() => attempt(() => createSchedule(editor))}>
				Create a schedule
			</Button>
		</EmptyState>
	{:else}
		<ScheduleBar {editor} onadd={add} />
		<ScheduleNotices {editor} onreview={() => (view = 'entries')} />
		<div class="views">
			<div class="tabs"><Tabs label="View" tabs={VIEWS} bind:value={view} /></div>
			{#if view !== 'entries' && view !== 'history'}<DateBar
					span={view}
					{day}
					today={editor.today}
					onchange={goTo}
				/>{/if}
		</div>
		{#if view === 'entries'}
			<EntryList {editor} {onedit} />
		{:else if view === 'history'}
			<HistoryList {editor} />
		{:else if view === 'day'}
			<DayView {editor} {day} {onedit} />
		{:else if view === 'week'}
			<WeekView {editor} {day} {onday} {onedit} />
		{:else}
			<MonthView {editor} {day} {onday} />
		{/if}
		{#if editing}<EntryDialog {editor} entry={editing} onclose={() => (editing = undefined)} />{/if}
	{/if}
</div>

<style>
	.scheduler {
		container-type: inline-size;
		flex: 1;
		width: 100%;
		max-width: 1200px;
		min-height: 100%;
		margin: 0 auto;
	}
	.views {
		display: grid;
		align-items: center;
		gap: 12px 24px;
	}
	.tabs {
		border-bottom: 1px solid var(--border);
	}
	@container (width >= 980px) {
		.views:has(:global(h2)) {
			grid-template-columns: auto minmax(0, 1fr);
		}
	}
	@container (width < 680px) {
		.views :global([role='tab']) {
			flex: 1;
			justify-content: center;
			padding-inline: 0;
		}
	}
</style>
