<script lang="ts">
	import type { Sequence } from '$lib/script/model';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Checkbox, Select, TextField, TimeField } from '$lib/ui/kit';
	import { renameAt } from '$lib/ui/resources/actions';
	import NameField from '$lib/ui/resources/NameField.svelte';
	import OwnVariables from './OwnVariables.svelte';

	let { sequence }: { sequence: Sequence } = $props();

	const CLOCKS = [
		{
			value: 'internal',
			label: 'Internal',
			hint: 'Rows run at their times, counted from the start.'
		},
		{
			value: 'logical',
			label: 'Logical',
			hint: 'Rows run one after another; their times are ignored.'
		},
		{
			value: 'timecode',
			label: 'Timecode',
			hint: 'Once armed, rows run as the timecode reaches them.'
		}
	] as const;
	const FLAGS = [
		{ field: 'autostart', label: 'Autostart', hint: 'Starts at power-up' },
		{ field: 'loop', label: 'Loop', hint: 'Begins again after its last row' },
		{ field: 'restart', label: 'Restart', hint: 'Start rewinds it while it runs' },
		{ field: 'resume', label: 'Resume', hint: 'Continues after a crash' },
		{ field: 'disabled', label: 'Disabled', hint: 'Is neither checked nor run' }
	] as const;

	const doc = useDocument();
	const index = $derived(doc.selection.sequence);
	const problems = $derived(doc.checker.problemsOf('sequences', index));
	const set = (change: Partial<Sequence>) =>
		doc.editSequence('change sequence', (draft) => Object.assign(draft, change));
	const lock = (locked: boolean) =>
		doc.edit(locked ? 'lock' : 'unlock', ({ sequences }) =>
			Object.assign(sequences[index] ?? {}, { locked })
		);
</script>

<fieldset class="stack" disabled={sequence.locked}>
	<NameField
		label="Sequence name"
		hint="Number {index + 1}, for remote commands."
		name={sequence.name}
		onrename={(name) => renameAt(doc, 'sequences', index, name)}
	/>
	<Select
		label="Clock"
		value={sequence.clock}
		options={CLOCKS}
		hint={CLOCKS.find(({ value }) => value === sequence.clock)?.hint}
		onchange={(clock) => set({ clock })}
	/>
	{#if sequence.clock === 'timecode' || sequence.offset}
		<TimeField
			label="Offset"
			rate={doc.rate}
			placeholder="00:00:00.00"
			hint="The timecode at which its clock reads zero."
			error={faultIn(problems, 'offset')}
			value={sequence.offset}
			oncommit={(offset) => set({ offset })}
		/>
	{/if}
	{#each FLAGS as { field, label, hint } (field)}
		<Checkbox {label} {hint} checked={sequence[field]} onchange={(on) => set({ [field]: on })} />
	{/each}
	<Checkbox
		label="Wait for devices"
		hint="Each command awaits its reply"
		checked={sequence.wait ?? sequence.clock === 'logical'}
		onchange={(wait) => set({ wait })}
	/>
	<TextField
		label="Name for staff"
		hint="Once any sequence has one, staff can schedule only those."
		value={sequence.staffName}
		oncommit={(staffName) => set({ staffName: staffName.trim() })}
	/>
	<TextField
		label="Sequence comment"
		rows={2}
		value={sequence.comment}
		oncommit={(comment) => set({ comment })}
	/>
	<OwnVariables {sequence} list="params" />
	<OwnVariables {sequence} list="locals" />
</fieldset>
<Checkbox
	label="Locked"
	hint="The editor refuses to change it"
	checked={sequence.locked}
	onchange={lock}
/>
