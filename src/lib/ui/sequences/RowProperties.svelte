<script lang="ts">
	import { completionsFor } from '$lib/engine/refactor/completion';
	import { signatureOf } from '$lib/engine/refactor/signature';
	import type { Column } from '$lib/script/edit/cells';
	import type { Row, Sequence } from '$lib/script/model';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { typeInCell } from '$lib/ui/grid/row-edits';
	import { Checkbox, Select, TextField, TimeField } from '$lib/ui/kit';
	import CompletingField from '$lib/ui/wizards/CompletingField.svelte';
	import ParameterFields from '$lib/ui/wizards/ParameterFields.svelte';

	let { sequence, row, index }: { sequence: Sequence; row: Row; index: number } = $props();

	const doc = useDocument();
	const symbols = $derived(doc.checker.symbols.within(doc.selection.sequence));
	const scope = $derived({
		script: doc.script,
		sequence,
		symbols,
		files: doc.checker.media?.files
	});
	const problems = $derived(
		doc.checker
			.problemsOf('sequences', doc.selection.sequence)
			.filter((problem) => problem.row === index)
	);
	const groups = $derived([
		{ value: '', label: 'Default' },
		...doc.script.groups.map(({ name }) => name)
	]);
	const set = (column: Column, text: string) => typeInCell(doc, index, column, text);
</script>

<fieldset class="stack" disabled={sequence.locked}>
	{#if doc.script.devices.length > 0 || row.device}
		<CompletingField
			label="Device"
			placeholder={doc.script.controller}
			value={row.device}
			options={completionsFor(row, 'device', scope)}
			error={faultIn(problems, 'device')}
			oncommit={(text) => set('device', text)}
		/>
	{/if}
	<CompletingField
		label="Event"
		value={row.event}
		options={completionsFor(row, 'event', scope)}
		hint={signatureOf(row, scope.symbols)?.help}
		error={faultIn(problems, 'event')}
		oncommit={(text) => set('event', text)}
	/>
	<ParameterFields {row} {scope} onchange={set} />
	<hr />
	<div class="pair">
		<TimeField
			label="Time"
			rate={doc.rate}
			placeholder="When reached"
			error={faultIn(problems, 'time')}
			value={row.time}
			oncommit={(text) => set('time', text)}
		/>
		<TextField
			label="Row label"
			error={faultIn(problems, 'label')}
			value={row.label}
			oncommit={(text) => set('label', text)}
		/>
	</div>
	{#if groups.length > 1}<Select
			label="Group"
			value={row.group}
			options={groups}
			onchange={(name) => set('group', name)}
		/>{/if}
	<TextField
		label="Comment"
		rows={2}
		value={row.comment}
		oncommit={(text) => set('comment', text)}
	/>
	<Checkbox
		label="Disabled"
		checked={row.disabled}
		onchange={(on) => set('disabled', String(on))}
	/>
</fieldset>

<style>
	hr {
		margin: 0;
		border: 0;
		border-top: 1px solid var(--border);
	}
	.pair {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(100px, 1fr));
		gap: 8px;
	}
</style>
