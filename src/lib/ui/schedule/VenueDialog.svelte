<script lang="ts">
	import { untrack } from 'svelte';
	import { venueOf } from '$lib/schedule/edits';
	import { TextField } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import FormDialog from './FormDialog.svelte';

	let { editor, onclose }: { editor: ScheduleEditor; onclose: () => void } = $props();

	const before = untrack(() => venueOf(editor.schedule));
	const draft = $state({ ...before });

	function save() {
		const after = {
			zone: draft.zone.trim(),
			latitude: draft.latitude.trim(),
			longitude: draft.longitude.trim()
		};
		return editor.edit('change the time zone and place', { kind: 'venue', before, after });
	}
</script>

<FormDialog title="Time zone and place" action="Save" submit={save} {onclose}>
	<TextField
		label="Time zone"
		hint="Every time in this schedule is in this zone, wherever you are."
		suggestions={Intl.supportedValuesOf('timeZone')}
		bind:value={draft.zone}
	/>
	<div class="form-grid">
		<TextField label="Latitude" hint="Degrees; south is negative" bind:value={draft.latitude} />
		<TextField label="Longitude" hint="Degrees; west is negative" bind:value={draft.longitude} />
	</div>
	<p class="muted">The place is needed only for sunrise and sunset.</p>
</FormDialog>
