<script lang="ts">
	import { untrack } from 'svelte';
	import { parseDay } from '$lib/schedule/days';
	import type { Days } from '$lib/schedule/model';
	import { attempt, Button, TextField } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import FormDialog from './FormDialog.svelte';
	import { shortDate } from './words';

	let { editor, date, onclose }: { editor: ScheduleEditor; date: string; onclose: () => void } =
		$props();

	const draft = $state({ date: untrack(() => date), until: '', note: '' });

	function datesOf({ date, until }: Days): string {
		const words = (text: string) => {
			const day = parseDay(text);
			return day === undefined ? text : shortDate(day, editor.today);
		};
		return until === '' || until === date ? words(date) : `${words(date)} to ${words(until)}`;
	}

	function close() {
		const after = { ...draft, note: draft.note.trim() };
		return editor.edit(`close ${datesOf(after)}`, { kind: 'closure', before: null, after });
	}

	function reopen(before: Days) {
		return editor.edit(`reopen ${datesOf(before)}`, { kind: 'closure', before, after: null });
	}
</script>

<FormDialog
	title="Closed days"
	action="Close these days"
	disabled={draft.date === ''}
	submit={close}
	{onclose}
>
	{#if editor.schedule.closed.length > 0}
		<ul class="schedule-rows" aria-label="Closed days" style:flex="none">
			{#each editor.schedule.closed as closure, index (index)}
				<li class="schedule-row">
					<span class="what">{datesOf(closure)}<small>{closure.note}</small></span>
					<Button
						aria-label="Reopen {datesOf(closure)}"
						onclick={() => attempt(() => reopen(closure))}
					>
						Reopen
					</Button>
				</li>
			{/each}
		</ul>
	{/if}
	<p class="muted">Nothing starts on a closed day, except entries that are set to.</p>
	<div class="form-grid">
		<TextField label="First closed day" type="date" bind:value={draft.date} />
		<TextField label="Last closed day" type="date" hint="Empty: one day" bind:value={draft.until} />
	</div>
	<TextField label="Reason" maxlength={200} bind:value={draft.note} />
</FormDialog>
