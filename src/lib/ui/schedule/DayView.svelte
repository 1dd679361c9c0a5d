<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import type { Slot } from '$lib/schedule/agenda';
	import type { Day } from '$lib/schedule/days';
	import { describeDays, describePeriod } from '$lib/schedule/describe';
	import { periodsOn } from '$lib/schedule/opening-hours';
	import { outcomeOf } from '$lib/services/schedule/outcome';
	import { Badge, Button, counted, EmptyState, type Tone } from '$lib/ui/kit';
	import { lookOf, slotsOn } from './day-plan';
	import DayDialog, { type DayAction } from './DayDialog.svelte';
	import type { ScheduleEditor } from './editor.svelte';
	import FiringDialog from './FiringDialog.svelte';
	import PreviewDialog from './PreviewDialog.svelte';
	import { LOCAL, repeatedHour, timeIn } from './words';

	let { editor, day, onedit }: { editor: ScheduleEditor; day: Day; onedit: (id: string) => void } =
		$props();

	const ROWS_AT_ONCE = 200;
	const EARLIER_SHOWN = 2;
	const TURNS = { first: 'Before the clocks go back', second: 'After the clocks go back', '': '' };
	let limit = $state(ROWS_AT_ONCE);
	let showEarlier = $state(false);
	let dialog = $state<DayAction | 'preview'>();
	let opened = $state.raw<Slot>();

	const slots = $derived(slotsOn(editor, day));
	const shows = $derived(slots.filter(({ plan, period }) => plan === 'due' && !period).length);
	const passed = $derived(slots.filter((slot) => slot.instant <= editor.now).length);
	const folded = $derived(
		day === editor.today && !showEarlier && passed > 2 * EARLIER_SHOWN ? passed - EARLIER_SHOWN : 0
	);
	const next = $derived(slots.slice(passed).find((slot) => slot.plan === 'due'));
	const look = $derived(lookOf(editor, day));
	const rules = $derived.by(() => {
		const { compiled, opening, today } = editor;
		const { closure, on } = compiled.days.of(day);
		const special = closure ?? on;
		const hours = periodsOn(compiled, opening, day).filter(({ programme }) => !programme);
		return [
			...(special ? [describeDays(special.choice, today, LOCAL)] : []),
			...hours.map(({ rule }) => describePeriod(rule, today, LOCAL))
		];
	});
	const outcomes = $derived(
		new Map(editor.history.map((item) => [`${item.entry} ${item.sequence} ${item.due}`, item]))
	);

	function stateOf(slot: Slot): { label: string; tone: Tone; reason?: string } | undefined {
		const item = outcomes.get(`${slot.entry.id} ${slot.entry.sequence} ${slot.instant}`);
		if (item && editor.isActive) return outcomeOf(item);
		if (slot.plan === 'closed') return { label: 'Closed', tone: 'neutral' };
		if (slot.plan === 'skipped') return { label: 'Skipped', tone: 'neutral' };
		if (editor.lacksSequence(slot.entry)) return { label: 'Missing sequence', tone: 'danger' };
		const isNext = slot === next && editor.isActive && day === editor.today;
		return isNext ? { label: 'Next', tone: 'info' } : undefined;
	}

	const onclose = () => (dialog = opened = undefined);
</script>

<section class={['card', 'stack', look.kind]} aria-label="This day">
	<div>
		<p>
			<strong>{look.name || 'An ordinary day'}</strong>
			{look.hours && ` · ${look.hours}`} · {counted(shows, 'show')}
		</p>
		{#each rules as rule, index (index)}<p class="muted">Rule: {rule}</p>{/each}
		{#if look.kind === 'shut'}<p class="muted">No opening hours fall on this day.</p>{/if}
	</div>
	<div class="actions">
		{#if day >= editor.today}
			{#if look.kind === 'closed'}
				<Button onclick={() => (dialog = 'reopen')}>Reopen</Button>
			{:else}
				<Button onclick={() => (dialog = 'close')}>Close this day</Button>
				<Button onclick={() => (dialog = 'hours')}>Change the hours</Button>
				<Button onclick={() => (dialog = 'programme')}>Another programme</Button>
			{/if}
			<Button onclick={() => (dialog = 'event')}>Add a private event</Button>
		{/if}
		<Button onclick={() => (dialog = 'preview')}>Preview</Button>
	</div>
</section>

{#if slots.length === 0}
	<EmptyState title="Nothing on this day" message="Plan holds the hours and shows of every week." />
{:else}
	<ul class="schedule-rows" aria-label="Times">
		{#if folded > 0}<li>
				<button class="schedule-row earlier" onclick={() => (showEarlier = true)}>
					Show {folded} earlier
				</button>
			</li>{/if}
		{#each slots.slice(folded, folded + limit) as slot (`${slot.entry.id} ${slot.instant}`)}
			{@const state = stateOf(slot)}
			{@const notes = [
				slot.entry.note,
				TURNS[repeatedHour(slot.instant, editor.zone)],
				state?.reason === 'On time.' ? '' : state?.reason
			].filter(Boolean)}
			<li>
				<button
					class={['schedule-row', slot.plan, { muted: slot.instant <= editor.now }]}
					onclick={() => (opened = slot)}
				>
					<span class="when">{timeIn(slot.instant, editor.zone)}</span>
					<span class="what">
						<span class="name">{editor.title(slot.entry.sequence)}</span>
						{#if notes.length > 0}<small>{notes.join(' · ')}</small>{/if}
					</span>
					{#if state}<Badge tone={state.tone}>{state.label}</Badge>{/if}
					<ChevronRight size={16} />
				</button>
			</li>
		{/each}
	</ul>
	{#if slots.length > folded + limit}
		<Button onclick={() => (limit += ROWS_AT_ONCE)}>Show more</Button>
	{/if}
{/if}

{#if opened}
	<FiringDialog
		{editor}
		{day}
		firing={opened}
		reason={stateOf(opened)?.reason}
		{onedit}
		{onclose}
	/>
{:else if dialog === 'preview'}
	<PreviewDialog {editor} {day} {onclose} />
{:else if dialog}
	<DayDialog {editor} {day} action={dialog} {onclose} />
{/if}

<style>
	section.closed {
		background: var(--warn-soft);
	}
	section.programme {
		background: var(--accent-soft);
	}
	.actions {
		display: flex;
		flex-wrap: wrap;
		gap: 8px;
	}
	:global(.scheduler.narrow) .actions :global(.button) {
		flex: 1 0 45%;
		padding: 0 4px;
		font-size: 14px;
	}
	button:is(.skipped, .closed) :is(.when, .name) {
		color: var(--muted);
		text-decoration: line-through;
	}
	.earlier {
		min-height: var(--control);
		color: var(--accent);
	}
</style>
