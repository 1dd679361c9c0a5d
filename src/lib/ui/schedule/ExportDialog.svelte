<script lang="ts">
	import { untrack } from 'svelte';
	import { addMonths, formatDay } from '$lib/schedule/days';
	import { readDate } from '$lib/schedule/fields';
	import { writeICalendar } from '$lib/schedule/icalendar';
	import { wallTime } from '$lib/schedule/wall-time';
	import { Checkbox, download, TextField } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import FormDialog from './FormDialog.svelte';
	import { scheduleName } from './words';

	let { editor, onclose }: { editor: ScheduleEditor; onclose: () => void } = $props();

	let first = $state(untrack(() => formatDay(editor.today)));
	let last = $state(untrack(() => formatDay(addMonths(editor.today, 3))));
	let specialDays = $state(false);

	function save() {
		const clock = wallTime(editor.zone);
		const name = scheduleName(editor.path);
		const from = clock.instantOf(readDate(first, 'first date'));
		const to = clock.instantOf(readDate(last, 'last date') + 1);
		const text = writeICalendar(editor.shown, {
			name,
			from,
			to,
			now: editor.now,
			specialDays,
			title: (sequence) => editor.title(sequence)
		});
		download(`${name}.ics`, text, 'text/calendar');
	}
</script>

<FormDialog title="Export to a calendar" action="Export" submit={save} {onclose}>
	<p class="muted">
		Makes an iCalendar (.ics) file with one event for each show, opening and closing.
	</p>
	<div class="form-grid">
		<TextField label="First date" type="date" bind:value={first} />
		<TextField label="Last date" type="date" bind:value={last} />
	</div>
	<Checkbox label="Mark closed days and programmes too" bind:checked={specialDays} />
</FormDialog>
