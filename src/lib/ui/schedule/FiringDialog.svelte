<!-- One time of one show: what became of it, and what can be done with it. -->
<script lang="ts">
	import Clock from '@lucide/svelte/icons/clock';
	import Pencil from '@lucide/svelte/icons/pencil';
	import Play from '@lucide/svelte/icons/play';
	import SkipForward from '@lucide/svelte/icons/skip-forward';
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import { untrack } from 'svelte';
	import type { Slot } from '$lib/schedule/agenda';
	import type { Reach } from '$lib/schedule/day-edits';
	import { formatTimeOfDay, type Day } from '$lib/schedule/days';
	import { describePeriod, describeRule } from '$lib/schedule/describe';
	import { bringBack, canChangeOnward, changeShow } from '$lib/schedule/show-edits';
	import { wallTime } from '$lib/schedule/wall-time';
	import { attempt, Button, Dialog, TextField } from '$lib/ui/kit';
	import ChangeDialog from './ChangeDialog.svelte';
	import type { ScheduleEditor } from './editor.svelte';
	import ReachField from './ReachField.svelte';
	import { LOCAL, shortMoment, timeIn } from './words';

	interface Props {
		editor: ScheduleEditor;
		day: Day;
		firing: Slot;
		/** What History says of it. */
		reason?: string;
		onedit: (id: string) => void;
		onclose: () => void;
	}
	let { editor, day, firing, reason, onedit, onclose }: Props = $props();

	const { entry, instant, plan, period } = untrack(() => firing);
	const name = $derived(editor.title(entry.sequence));
	const rule = $derived(editor.compiled.entries.find((each) => each.entry.id === entry.id)?.rule);
	const hours = $derived(editor.compiled.periods.find((each) => each.period.id === entry.id)?.rule);
	let action = $state<'skip' | 'move'>();
	let reach = $state<Reach>('day');
	let time = $state(untrack(() => formatTimeOfDay(wallTime(editor.zone).timeAt(instant))));

	function choose(run: () => unknown) {
		void attempt(run);
		onclose();
	}
</script>

{#if action}
	<ChangeDialog
		{editor}
		{day}
		title="{action === 'skip' ? 'Skip' : 'Move'} {name} at {timeIn(instant, editor.zone)}"
		action={action === 'skip' ? 'Skip' : 'Move'}
		label="{action} {name}"
		disabled={time === ''}
		result={() =>
			changeShow(editor.inHand(day), firing, action === 'move' ? time : undefined, reach !== 'day')}
		{onclose}
	>
		{#if action === 'move'}<TextField label="New time" type="time" bind:value={time} />{/if}
		{#if rule && canChangeOnward(rule)}
			<ReachField {day} today={editor.today} onward="every day that it runs" bind:reach />
		{:else}
			<p>This changes only {LOCAL.date(day, editor.today)}.</p>
		{/if}
	</ChangeDialog>
{:else}
	<Dialog title={name} width={400} {onclose}>
		<div>
			<strong>{shortMoment(instant, editor.zone, editor.today)}</strong>
			{#if reason}<p>{reason}</p>{/if}
			{#if rule}<p class="muted">{describeRule(rule, editor.today, LOCAL)}</p>{/if}
			{#if hours}<p class="muted">{describePeriod(hours, editor.today, LOCAL)}</p>{/if}
		</div>
		{#if !period && instant > editor.now && plan === 'due'}
			<Button icon={SkipForward} onclick={() => (action = 'skip')}>Skip</Button>
			<Button icon={Clock} onclick={() => (action = 'move')}>Move</Button>
		{:else if instant > editor.now && plan === 'skipped'}
			<Button
				icon={Undo2}
				onclick={() =>
					choose(() => editor.change(`bring back ${name}`, bringBack(editor.inHand(day), firing)))}
			>
				Bring this one back
			</Button>
		{/if}
		{#if !period}
			<Button
				icon={Play}
				disabled={editor.lacksSequence(entry)}
				onclick={() => choose(() => editor.runNow(entry))}
			>
				Run now
			</Button>
		{/if}
		<Button icon={Pencil} data-autofocus onclick={() => choose(() => onedit(entry.id))}>
			Edit its rule
		</Button>
	</Dialog>
{/if}
