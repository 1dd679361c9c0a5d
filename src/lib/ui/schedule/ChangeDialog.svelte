<!-- A form that changes the schedule. It points out what saving would set off, and the clashes that it would bring. -->
<script lang="ts">
	import Trash2 from '@lucide/svelte/icons/trash-2';
	import { untrack, type Snippet } from 'svelte';
	import { findClashes, newClashes } from '$lib/schedule/clashes';
	import { compileSchedule, type CompiledSchedule } from '$lib/schedule/compile';
	import { SECOND, type Day } from '$lib/schedule/days';
	import type { Schedule } from '$lib/schedule/model';
	import { isOpen } from '$lib/schedule/opening-hours';
	import { wallTime } from '$lib/schedule/wall-time';
	import { nameKey } from '$lib/text/names';
	import { attempt, Button, counted, Notice } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import FormDialog from './FormDialog.svelte';
	import { shortMoment } from './words';

	interface Props {
		editor: ScheduleEditor;
		title: string;
		/** For Undo: `close Friday`. */
		label: string;
		action?: string;
		width?: number;
		disabled?: boolean;
		/** Where the search for clashes begins, if that is still to come. */
		day?: Day;
		/** The schedule as it would be saved. It may throw, to refuse. */
		result: () => Schedule;
		/** Adds a Delete button. */
		removal?: { label: string; result: () => Schedule };
		onclose: () => void;
		children: Snippet;
		saving?: boolean;
	}
	let {
		editor,
		label,
		action = 'Save',
		disabled,
		day,
		result,
		removal,
		onclose,
		children,
		saving = $bindable(false),
		...dialog
	}: Props = $props();

	const MOST_SHOWN = 3;
	const WORDS = { outside: 'would start outside opening hours', overrun: 'would run past closing' };
	const opened = untrack(() => editor.now);
	const from = $derived(Math.max(opened, wallTime(editor.zone).instantOf(day ?? 0)));

	function clashesOf(compiled: CompiledSchedule) {
		const lengths = (editor.schedules?.lengths ?? []).map(
			({ name, seconds }) => [nameKey(name), seconds * SECOND] as const
		);
		const entries = compiled.entries.filter(({ entry }) => !editor.isReserved(entry.sequence));
		return findClashes({ ...compiled, entries }, new Map(lengths), from);
	}

	const known = $derived(clashesOf(editor.compiled));
	const changed = $derived.by(() => {
		try {
			return disabled || saving ? undefined : compileSchedule(result());
		} catch {
			// Saving says what is wrong.
			return undefined;
		}
	});
	const clashes = $derived(changed ? newClashes(known, clashesOf(changed)) : []);
	const atOnce = $derived.by(() => {
		const opens = changed && editor.isActive && isOpen(changed, editor.now);
		if (!changed || !editor.isActive || opens === isOpen(editor.compiled, editor.now)) return '';
		return `This ${opens ? 'opens' : 'closes'} the venue at once.`;
	});

	async function submit() {
		const schedule = result();
		saving = true;
		await editor.change(label, schedule).finally(() => (saving = false));
	}

	function remove({ label, result }: NonNullable<Props['removal']>) {
		void attempt(() => editor.remove(label, result()));
		onclose();
	}
</script>

<FormDialog {...dialog} {action} {disabled} {submit} {onclose}>
	{@render children()}
	{#snippet caution()}
		{#if atOnce || clashes.length > 0}
			<Notice tone="warn">
				{#if atOnce}<p>{atOnce}</p>{/if}
				{#each clashes.slice(0, MOST_SHOWN) as { kind, sequence, other, instant, count }, index (index)}
					<p>
						{editor.title(sequence)}
						{kind === 'overlap'
							? `would start while ${editor.title(other)} is running`
							: WORDS[kind]}:
						{shortMoment(instant, editor.zone, editor.today)}{count > 1
							? `, and ${counted(count - 1, 'more time')}`
							: ''}.
					</p>
				{/each}
			</Notice>
		{/if}
	{/snippet}
	{#snippet extra()}
		{#if removal}
			<Button icon={Trash2} variant="ghost" onclick={() => remove(removal)}>Delete</Button>
		{/if}
	{/snippet}
</FormDialog>
