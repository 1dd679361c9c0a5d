<script lang="ts">
	import { untrack } from 'svelte';
	import { SvelteSet } from 'svelte/reactivity';
	import { importOccurrences } from '$lib/schedule/icalendar-import';
	import type { Occurrence, ReadCalendar } from '$lib/schedule/icalendar-reader';
	import { messageOf } from '$lib/text/problem';
	import { Badge, Button, Checkbox, counted, Notice, pickFile, readFile } from '$lib/ui/kit';
	import { Select, TextField } from '$lib/ui/kit';
	import ChangeDialog from './ChangeDialog.svelte';
	import type { ScheduleEditor } from './editor.svelte';
	import { inLocale, shortDate, shortMoment, timeIn } from './words';

	let { editor, onclose }: { editor: ScheduleEditor; onclose: () => void } = $props();

	const ROWS_AT_ONCE = 100;
	const FATES = {
		new: { label: 'New', tone: 'info' },
		changed: { label: 'Changed', tone: 'warn' },
		same: { label: 'Already there', tone: 'neutral' },
		ignored: { label: 'Left out', tone: 'neutral' }
	} as const;

	let read = $state.raw<ReadCalendar>();
	let fault = $state('');
	let limit = $state(ROWS_AT_ONCE);
	let calendar = $state('');
	let wholeDays = $state('closed');
	let sequence = $state('');
	let opens = $state(untrack(() => editor.opening.length > 0));
	/** By title, so that one tap leaves a holiday out in every year. */
	const unwanted = new SvelteSet<string>();

	const wanted = $derived(read?.occurrences.filter(({ title }) => !unwanted.has(title)) ?? []);
	const result = $derived.by(() => {
		const choices = {
			calendar,
			wholeDays,
			sequence,
			state: opens ? editor.openAndClose : undefined
		};
		return importOccurrences(editor.schedule, wanted, choices, editor.today);
	});
	const fates = $derived(new Map(wanted.map((each, index) => [each, result.fates[index]])));
	const count = (fate: string) => result.fates.filter((each) => each === fate).length;

	async function choose() {
		const file = await pickFile('.ics,.ical,.ifb,text/calendar');
		if (!file) return;
		try {
			const { ICALENDAR_BYTES, readICalendar } = await import('$lib/schedule/icalendar-reader');
			read = readICalendar(await readFile(file, ICALENDAR_BYTES), editor.zone, editor.now);
			// A second download of the same file is named "holidays (1).ics".
			calendar = read.name || file.name.replace(/( ?\(\d+\))?\.\w+$/, '');
			fault = '';
			recallChoices(read);
		} catch (error) {
			[read, fault] = [undefined, `${file.name}: ${messageOf(error)}`];
		}
	}

	/** A newer copy is offered what the last one was given. */
	function recallChoices({ occurrences }: ReadCalendar) {
		const { programmes, entries, periods } = editor.schedule;
		const earlier = (item: { calendar?: string; uid?: string }) =>
			item.calendar === calendar || occurrences.some(({ uid }) => uid === item.uid);
		const [entry, period] = [entries.find(earlier), periods.find(earlier)];
		wholeDays = programmes.find(({ on }) => on.some(earlier))?.id ?? 'closed';
		opens = entry && !period ? false : editor.opening.length > 0;
		sequence = entry?.sequence ?? (opens ? '' : editor.firstShow);
		unwanted.clear();
	}

	function when(event: Occurrence): string {
		const { zone, today } = editor;
		if (!event.wholeDay)
			return `${shortMoment(event.start, zone, today)} to ${timeIn(event.end, zone)}`;
		const last = event.last > event.first ? ` to ${shortDate(event.last, today)}` : '';
		return shortDate(event.first, today) + last;
	}
</script>

<ChangeDialog
	{editor}
	title="Import a calendar"
	action="Import"
	label="import {calendar}"
	width={680}
	disabled={!read || calendar.trim() === ''}
	result={() => result.schedule}
	{onclose}
>
	{#if !read}
		<p class="muted">
			An iCalendar (.ics) file, such as public holidays or room bookings. You see what it would
			change first. A newer copy updates what the last one brought.
		</p>
	{/if}
	<Button data-autofocus onclick={choose}>Choose {read ? 'another' : 'a'} file</Button>
	{#if fault}<Notice tone="danger">{fault}</Notice>{/if}
	{#if read}
		<div class="form-grid">
			<TextField label="Calendar's name" maxlength={100} bind:value={calendar} />
			{#if read.occurrences.some(({ wholeDay }) => wholeDay)}
				<Select
					label="Whole days are"
					bind:value={wholeDays}
					options={[
						{ value: 'closed', label: 'Closed' },
						...editor.schedule.programmes.map(({ id, name }) => ({ value: id, label: name })),
						{ value: '', label: 'Left out' }
					]}
				/>
			{/if}
			{#if read.occurrences.some(({ wholeDay }) => !wholeDay)}
				<Select
					label="Events with a time start"
					bind:value={sequence}
					options={[{ value: '', label: 'No show' }, ...editor.sequenceOptions]}
				/>
			{/if}
		</div>
		{#if editor.opening.length > 0 && read.occurrences.some(({ wholeDay }) => !wholeDay)}
			<Checkbox label="Keep the venue open during events with a time" bind:checked={opens} />
		{/if}
		{#each read.warnings.slice(0, 5) as warning (warning)}<Notice tone="warn">
				{warning}
			</Notice>{/each}
		<p class="schedule-meaning" role="status">
			{counted(read.occurrences.length, 'event')} to come: {count('new')} new, {count('changed')}
			changed, {count('same')} already there. {result.removed.length} removed.
		</p>
		<ul class="schedule-rows" aria-label="Events">
			{#each result.removed.slice(0, limit) as { note, date }, index (index)}
				<li class="schedule-row">
					<span class="what">{note}<small>{inLocale(date, editor.today)}</small></span>
					<Badge tone="danger">Removed</Badge>
				</li>
			{/each}
			{#each read.occurrences.slice(0, limit) as event, index (index)}
				{@const { label, tone } = FATES[fates.get(event) ?? 'ignored']}
				<li class="schedule-row">
					<span class="what">
						<Checkbox
							label={event.title || 'No title'}
							hint={when(event)}
							checked={!unwanted.has(event.title)}
							onchange={(on) => unwanted[on ? 'delete' : 'add'](event.title)}
						/>
					</span>
					<Badge {tone}>{label}</Badge>
				</li>
			{/each}
		</ul>
		{#if read.occurrences.length > limit}
			<Button onclick={() => (limit += ROWS_AT_ONCE)}>Show more</Button>
		{/if}
	{/if}
</ChangeDialog>
