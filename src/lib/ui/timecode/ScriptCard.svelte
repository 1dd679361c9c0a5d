<script lang="ts">
	import { compileTimecode } from '$lib/engine/compile/settings';
	import type { ScriptProblem } from '$lib/engine/program';
	import { newScript } from '$lib/script/create';
	import type { TimecodeSettings } from '$lib/script/model';
	import { useDocument } from '../document/document.svelte';
	import { Checkbox, Select, TextField, TimeField } from '../kit';

	const MODES = [
		{ value: 'auto', label: 'Read, unless a row starts timecode' },
		{ value: 'read', label: 'Read from outside' },
		{ value: 'generate', label: 'Generate' }
	] as const;
	const DEFAULTS = compileTimecode(newScript(), false, []);

	let { generates }: { generates: boolean } = $props();
	const doc = useDocument();
	const settings = $derived(doc.script.timecode);
	const problems = $derived.by(() => {
		const found: ScriptProblem[] = [];
		compileTimecode(doc.script, false, found);
		return found;
	});
	const errorIn = (field: string) => problems.find(({ cell }) => cell === field)?.message;

	/** A click on a problem leads here. */
	function revealProblem(card: HTMLElement) {
		if (doc.workspace.wanted?.section !== 'timecode') return;
		doc.workspace.wanted = undefined;
		card.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
	}

	function change(changed: Partial<TimecodeSettings>) {
		doc.edit('change timecode settings', (draft) => void Object.assign(draft.timecode, changed));
	}
</script>

{#snippet time(
	field: 'preroll' | 'start' | 'end',
	label: string,
	placeholder: string,
	hint?: string
)}
	<TimeField
		{label}
		{placeholder}
		{hint}
		rate={doc.rate}
		value={settings[field]}
		error={errorIn(field)}
		oncommit={(label) => change({ [field]: label })}
	/>
{/snippet}

{#snippet text(field: 'tolerance' | 'freewheel', label: string, placeholder: string, hint?: string)}
	<TextField
		{label}
		{placeholder}
		{hint}
		mono
		value={settings[field]}
		error={errorIn(field)}
		oncommit={(typed) => change({ [field]: typed.trim() })}
	/>
{/snippet}

<section class="card stack" aria-label="In the script" {@attach revealProblem}>
	<h2>In the script</h2>
	<Select
		label="Mode"
		value={settings.mode}
		options={MODES}
		onchange={(mode) => change({ mode })}
	/>
	{#if settings.mode !== 'generate' || problems.length > 0}
		<div class="form-grid">
			{@render text(
				'tolerance',
				'Tolerance (frames)',
				String(DEFAULTS.tolerance),
				'Lost before a dropout counts'
			)}
			{@render text(
				'freewheel',
				'Freewheel (frames)',
				String(DEFAULTS.freewheel),
				'Run on with no signal'
			)}
		</div>
	{/if}
	{#if settings.mode === 'generate' || generates || problems.length > 0}
		<div class="form-grid">
			{@render time('start', 'Start', '00:00:00.00')}
			{@render time('end', 'End', 'Never')}
			{@render time('preroll', 'Preroll', 'None', 'Where the first pass begins')}
		</div>
		<Checkbox
			label="Loop at the end"
			checked={settings.loop}
			onchange={(loop) => change({ loop })}
		/>
		<Checkbox
			label="Start with the show"
			checked={settings.autostart}
			onchange={(autostart) => change({ autostart })}
		/>
		<Checkbox
			label="Mute when paused or stopped"
			checked={settings.muteWhenStopped}
			onchange={(muteWhenStopped) => change({ muteWhenStopped })}
		/>
	{/if}
</section>
