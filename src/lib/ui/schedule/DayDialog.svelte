<!-- One change to a day: close it, reopen it, give it a programme or other hours, or add an event. -->
<script lang="ts" module>
	export type DayAction = 'close' | 'reopen' | 'programme' | 'hours' | 'event';
</script>

<script lang="ts">
	import { untrack } from 'svelte';
	import * as edits from '$lib/schedule/day-edits';
	import { weekdayOf, type Day } from '$lib/schedule/days';
	import { WEEKDAYS } from '$lib/schedule/fields';
	import { Button, Checkbox, Select, TextField } from '$lib/ui/kit';
	import ChangeDialog from './ChangeDialog.svelte';
	import { usualHours } from './day-plan';
	import type { ScheduleEditor } from './editor.svelte';
	import HoursFields from './HoursFields.svelte';
	import ProgrammeDialog from './ProgrammeDialog.svelte';
	import ReachField from './ReachField.svelte';
	import { shortDate } from './words';

	interface Props {
		editor: ScheduleEditor;
		day: Day;
		action: DayAction;
		onclose: () => void;
	}
	let { editor, day, action, onclose }: Props = $props();

	const { closure, on } = untrack(() => editor.compiled.days.of(day));
	let reach = $state<edits.Reach>('day');
	let note = $state('');
	let hours = $state(
		untrack(() => ({
			...usualHours(editor, day),
			...(action === 'event' && { time: '19:00', end: '22:00' })
		}))
	);
	let programme = $state(untrack(() => (on ? '' : (editor.schedule.programmes[0]?.id ?? ''))));
	let creating = $state(
		untrack(() => action === 'programme' && editor.schedule.programmes.length === 0)
	);
	let sequence = $state(untrack(() => editor.firstShow));
	let time = $state('19:30');
	let opens = $state(untrack(() => editor.opening.length > 0));

	const hand = $derived(editor.inHand(day));
	const date = $derived(shortDate(day, editor.today));
	const onward = $derived(reach !== 'day');
	const form = $derived(
		{
			close: {
				title: 'Close this day',
				label: `close ${date}`,
				result: () => edits.closeDay(hand, reach, note.trim())
			},
			reopen: {
				title: 'Reopen this day',
				label: `reopen ${date}`,
				result: () => edits.reopenDay(hand, onward),
				onward: 'end the rule that closes it'
			},
			programme: {
				title: 'Another programme',
				label: `change the programme of ${date}`,
				result: () => edits.giveProgramme(hand, programme || undefined, reach),
				onward: programme
					? undefined
					: `end the rule that gives it ${on?.programme.name ?? 'a programme'}`
			},
			hours: {
				title: 'Change the hours',
				label: `change the hours of ${date}`,
				result: () => edits.changeHours(hand, hours, onward),
				onward: on ? `every day of ${on.programme.name}` : `every ${WEEKDAYS[weekdayOf(day)]}`
			},
			event: {
				title: 'Add a private event',
				label: `add ${note.trim()}`,
				result: () =>
					edits.addEvent(
						hand,
						{ note: note.trim(), sequence, time, hours: opens ? hours : undefined },
						reach
					)
			}
		}[action]
	);
	const needsHours = $derived(action === 'hours' || (action === 'event' && opens));
	const unfinished = $derived(
		(needsHours && Object.values(hours).includes('')) ||
			(action === 'event' && (note.trim() === '' || (sequence ? time === '' : !opens)))
	);
	const oneDay = $derived(action === 'reopen' && closure?.choice.first === closure?.choice.last);
</script>

{#if creating}
	<ProgrammeDialog {editor} days={edits.daysFor(day, reach)} {onclose} />
{:else}
	<ChangeDialog
		{editor}
		{day}
		title={form.title}
		label={form.label}
		result={form.result}
		disabled={unfinished}
		{onclose}
	>
		{#if action === 'programme'}
			<Select
				label="Programme"
				bind:value={programme}
				options={[
					{ value: '', label: 'An ordinary day' },
					...editor.schedule.programmes.map(({ id, name }) => ({ value: id, label: name }))
				]}
				onchange={() => (reach = 'day')}
			/>
			<Button onclick={() => (creating = true)}>Make a new programme</Button>
		{:else if action === 'hours'}
			<HoursFields {editor} bind:hours />
		{:else if action === 'event'}
			<TextField label="Name" placeholder="Such as a wedding" maxlength={200} bind:value={note} />
			<Checkbox label="Open the venue for it" bind:checked={opens} />
			{#if opens}<HoursFields {editor} bind:hours />{/if}
			<div class="form-grid">
				<Select
					label="Show"
					bind:value={sequence}
					options={[{ value: '', label: 'No show' }, ...editor.sequenceOptions]}
				/>
				{#if sequence}<TextField label="Show starts at" type="time" bind:value={time} />{/if}
			</div>
		{/if}
		{#if oneDay}
			<p>{date} will run as it would have.</p>
		{:else}
			<ReachField
				{day}
				today={editor.today}
				onward={'onward' in form ? form.onward : undefined}
				bind:reach
			/>
		{/if}
		{#if action === 'close'}<TextField label="Reason" maxlength={200} bind:value={note} />{/if}
	</ChangeDialog>
{/if}
