<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import DoorClosed from '@lucide/svelte/icons/door-closed';
	import Eye from '@lucide/svelte/icons/eye';
	import type { Slot } from '$lib/schedule/agenda';
	import { formatDay, type Day } from '$lib/schedule/days';
	import type { Entry } from '$lib/schedule/model';
	import { Badge, Button, counted, EmptyState, Notice, type Tone } from '$lib/ui/kit';
	import ClosedDaysDialog from './ClosedDaysDialog.svelte';
	import { slotsOn } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import FiringDialog from './FiringDialog.svelte';
	import PreviewDialog from './PreviewDialog.svelte';
	import { OUTCOMES, timeIn } from './words';

	let {
		editor,
		day,
		onedit
	}: { editor: ScheduleEditor; day: Day; onedit: (entry: Entry) => void } = $props();

	const ROWS_AT_ONCE = 200;
	const EARLIER_SHOWN = 2;
	let limit = $state(ROWS_AT_ONCE);
	let showEarlier = $state(false);
	let dialog = $state<'closed' | 'preview'>();
	let opened = $state.raw<Slot>();

	const slots = $derived(slotsOn(editor.compiled, day));
	const passed = $derived(slots.filter((slot) => slot.instant <= editor.now).length);
	const folded = $derived(
		day === editor.today && !showEarlier && passed > 2 * EARLIER_SHOWN ? passed - EARLIER_SHOWN : 0
	);
	const next = $derived(slots.slice(passed).find((slot) => slot.plan === 'due'));
	const closure = $derived(editor.compiled.days.of(day).closure?.days.note);
	const outcomes = $derived(
		new Map(editor.history.map((item) => [`${item.entry} ${item.sequence} ${item.due}`, item]))
	);

	function stateOf(slot: Slot): { label: string; tone: Tone } | undefined {
		const item = outcomes.get(`${slot.entry.id} ${slot.entry.sequence} ${slot.instant}`);
		if (item && editor.isActive) return OUTCOMES[item.outcome];
		if (slot.plan === 'closed') return { label: 'Closed', tone: 'neutral' };
		if (slot.plan === 'skipped') return OUTCOMES.skipped;
		if (editor.lacksSequence(slot.entry)) return { label: 'Missing sequence', tone: 'danger' };
		const isNext = slot === next && editor.isActive && day === editor.today;
		return isNext ? { label: 'Next', tone: 'info' } : undefined;
	}
</script>

<div class="cluster">
	<span class="muted spacer">
		{counted(slots.filter((slot) => slot.plan === 'due').length, 'start')}
	</span>
	<Button icon={DoorClosed} onclick={() => (dialog = 'closed')}>
		{closure === undefined ? 'Close this day' : 'Reopen'}
	</Button>
	<Button icon={Eye} onclick={() => (dialog = 'preview')}>Preview</Button>
</div>

{#if closure !== undefined}
	<Notice tone="warn" title={closure ? `Closed: ${closure}` : 'Closed'}>
		Only entries that are set to run on closed days will start.
	</Notice>
{/if}

{#if slots.length === 0}
	<EmptyState
		title="Nothing on this day"
		message="Choose Add entry to start a show at a set time."
	/>
{:else}
	<ul class="schedule-rows" aria-label="Times">
		{#if folded > 0}<li>
				<button class="schedule-row earlier" onclick={() => (showEarlier = true)}>
					Show {folded} earlier
				</button>
			</li>{/if}
		{#each slots.slice(folded, folded + limit) as slot (`${slot.entry.id} ${slot.instant}`)}
			{@const state = stateOf(slot)}
			<li>
				<button
					class={['schedule-row', slot.plan, { muted: slot.instant <= editor.now }]}
					onclick={() => (opened = slot)}
				>
					<span class="when">{timeIn(slot.instant, editor.zone)}</span>
					<span class="what">
						{slot.entry.sequence}
						{#if slot.entry.note}<small>{slot.entry.note}</small>{/if}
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
	<FiringDialog {editor} firing={opened} {onedit} onclose={() => (opened = undefined)} />
{:else if dialog === 'closed'}
	<ClosedDaysDialog
		{editor}
		date={closure === undefined ? formatDay(day) : ''}
		onclose={() => (dialog = undefined)}
	/>
{:else if dialog === 'preview'}
	<PreviewDialog {editor} {day} onclose={() => (dialog = undefined)} />
{/if}

<style>
	:is(.skipped, .closed) :is(.when, .what) {
		color: var(--muted);
		text-decoration: line-through;
	}
	.earlier {
		min-height: var(--control);
		color: var(--accent);
	}
</style>
