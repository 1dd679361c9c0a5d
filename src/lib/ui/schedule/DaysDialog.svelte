<!-- Adds or changes closed days, or the days of a programme. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { compileDays } from '$lib/schedule/compile';
	import { parseDay } from '$lib/schedule/days';
	import { createDays, type Days, type Programme } from '$lib/schedule/model';
	import { withDays } from '$lib/schedule/timetables';
	import { TextField } from '$lib/ui/kit';
	import ChangeDialog from './ChangeDialog.svelte';
	import DaysFields from './DaysFields.svelte';
	import type { ScheduleEditor } from './editor.svelte';

	interface Props {
		editor: ScheduleEditor;
		programme?: Programme;
		days?: Days;
		onclose: () => void;
	}
	let { editor, programme, days, onclose }: Props = $props();

	let draft = $state.raw<Days>(untrack(() => ({ ...createDays(days), unread: undefined })));
	const what = $derived(programme ? `days of ${programme.name}` : 'closed days');
	const put = (after?: Days) => withDays(editor.schedule, programme, days, after);
</script>

<ChangeDialog
	{editor}
	title="{days ? 'Edit' : 'Add'} {what}"
	label="{days ? 'change' : 'add'} {what}"
	day={parseDay(draft.date)}
	disabled={!compileDays('on', draft).choice}
	result={() => put({ ...draft, note: draft.note.trim() })}
	removal={days && { label: what, result: () => put() }}
	{onclose}
>
	<DaysFields bind:days={draft} today={editor.today} />
	<TextField
		label={programme ? 'Note' : 'Reason'}
		maxlength={200}
		bind:value={() => draft.note, (note) => (draft = { ...draft, note })}
	/>
</ChangeDialog>
