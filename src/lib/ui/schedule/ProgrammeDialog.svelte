<!-- A new programme: its name, its days and its hours, with the ordinary shows to begin from. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { compileDays } from '$lib/schedule/compile';
	import { createDays, createProgramme, type Days } from '$lib/schedule/model';
	import { ordinaryTimetable } from '$lib/schedule/timetables';
	import { Checkbox, TextField } from '$lib/ui/kit';
	import ChangeDialog from './ChangeDialog.svelte';
	import { usualHours } from './day-plan';
	import DaysFields from './DaysFields.svelte';
	import type { ScheduleEditor } from './editor.svelte';
	import HoursFields from './HoursFields.svelte';

	let { editor, days, onclose }: { editor: ScheduleEditor; days?: Days; onclose: () => void } =
		$props();

	let name = $state('');
	let on = $state.raw(untrack(() => days ?? createDays()));
	let hours = $state(untrack(() => usualHours(editor)));
	let withShows = $state(true);
	const hasHours = untrack(() => editor.opening.length > 0);

	function result() {
		const { schedule, compiled } = editor;
		const timetable = ordinaryTimetable(compiled, hasHours ? hours : undefined, withShows);
		const programme = createProgramme({ name: name.trim(), on: [on], ...timetable });
		return { ...schedule, programmes: [...schedule.programmes, programme] };
	}
</script>

<ChangeDialog
	{editor}
	title="Add a programme"
	label="add {name}"
	disabled={name.trim() === '' || !compileDays('on', on).choice}
	{result}
	{onclose}
>
	<TextField label="Name" placeholder="Such as Late opening" maxlength={100} bind:value={name} />
	<DaysFields bind:days={on} today={editor.today} />
	{#if hasHours}<HoursFields {editor} bind:hours />{/if}
	<Checkbox
		label="Begin with a copy of the ordinary shows"
		hint="Its days then run its own shows, which you can change."
		bind:checked={withShows}
	/>
</ChangeDialog>
