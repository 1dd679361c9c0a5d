<script lang="ts">
	import { fitInside } from '$lib/panels/arrange';
	import { namesOfKind, TARGET_NOUNS, widgetFault, type Resources } from '$lib/panels/check';
	import { BUTTON_ACTIONS, COLORS, type Widget } from '$lib/panels/model';
	import { ACTIONS, captionOf, fieldsOf, hintsOf, targetKinds, WIDGETS } from '$lib/panels/widgets';
	import { plainName } from '$lib/panels/generate';
	import { listOf } from '$lib/text/problem';
	import { Checkbox, Notice, Select, TextField } from '$lib/ui/kit';
	import { withSuitableTarget } from './commands';
	import type { PanelDraft } from './draft.svelte';
	import ImageField from './ImageField.svelte';
	import NumberField from './NumberField.svelte';

	let { draft, id, resources }: { draft: PanelDraft; id: string; resources: Resources } = $props();

	const BOX = { x: 'Left', y: 'Top', w: 'Width', h: 'Height' } as const;
	const RANGE = { min: 'Lowest', max: 'Highest', step: 'Step' } as const;

	const widget = $derived(draft.page.widgets.find((each) => each.id === id));

	function change(fields: Partial<Widget>) {
		if (widget) draft.update([fitInside({ ...widget, ...fields }, draft.panel)]);
	}
</script>

{#if widget}
	{@const fields = fieldsOf(widget)}
	{@const kinds = targetKinds(widget)}
	{@const fault = widgetFault(widget, draft.panel, resources)}
	{#if fault}<Notice tone="warn">{fault}</Notice>{/if}
	{#if fields.includes('label')}
		<TextField
			label="Label"
			placeholder={captionOf(widget)}
			value={widget.label}
			oncommit={(label) => change({ label: label.trim() })}
		/>
	{/if}
	{#if fields.includes('action')}
		<Select
			label="Action"
			value={widget.action}
			options={BUTTON_ACTIONS.map((value) => ({ value, label: ACTIONS[value].title }))}
			onchange={(action) => change(withSuitableTarget({ ...widget, action }, draft, resources))}
		/>
	{/if}
	{#if fields.includes('target')}
		<Select
			label={plainName(listOf(kinds.map((kind) => TARGET_NOUNS[kind])))}
			value={widget.target}
			options={[
				...(WIDGETS[widget.kind].optional ? [{ value: '', label: 'All' }] : []),
				...kinds.flatMap((kind) => namesOfKind(kind, draft.panel, resources))
			]}
			onchange={(target) => change({ target })}
		/>
	{/if}
	{#if fields.includes('value')}
		<TextField
			label={widget.kind === 'lamp'
				? 'Lit when it is'
				: widget.kind === 'check'
					? 'Ticked when it is'
					: 'Value'}
			placeholder={widget.kind === 'lamp'
				? 'On, running or not zero'
				: widget.kind === 'check'
					? 'On'
					: ''}
			value={widget.value}
			oncommit={(value) => change({ value: value.trim() })}
		/>
	{/if}
	{#if fields.includes('min')}
		<div class="row">
			{#each ['min', 'max', 'step'] as const as name (name)}
				<NumberField
					label={RANGE[name]}
					value={widget[name]}
					onchange={(value) => change({ [name]: value })}
				/>
			{/each}
		</div>
	{/if}
	{#if widget.kind === 'clock'}
		<NumberField
			label="Minutes to add or take"
			value={widget.step}
			onchange={(step) => change({ step })}
		/>
	{/if}
	{#if fields.includes('hints')}
		<label>
			<span class="muted">Ready hints, one to a line</span>
			<textarea
				class="input"
				rows="6"
				value={hintsOf(widget).join('\n')}
				onchange={({ currentTarget }) =>
					change({
						hints: currentTarget.value
							.trim()
							.split(/\s*\n\s*/)
							.join(' | ')
					})}></textarea>
		</label>
		<TextField
			label="Sound"
			placeholder="chime.mp3"
			hint="A media file, played with each hint."
			value={widget.sound}
			oncommit={(sound) => change({ sound: sound.trim() })}
		/>
	{/if}
	{#if fields.includes('unit')}
		<TextField
			label="Unit"
			value={widget.unit}
			oncommit={(unit) => change({ unit: unit.trim() })}
		/>
	{/if}
	{#if fields.includes('confirm')}
		<Checkbox
			label="Confirm first"
			checked={widget.confirm}
			onchange={(confirm) => change({ confirm })}
		/>
	{/if}
	{#if fields.includes('color')}
		<Select
			label="Colour"
			value={widget.color}
			options={COLORS.map((value) => ({ value, label: plainName(value) }))}
			onchange={(color) => change({ color })}
		/>
	{/if}
	{#if fields.includes('image')}
		<ImageField label="Image" path={widget.image} onchange={(image) => change({ image })} />
	{/if}
	<div class="row">
		{#each ['x', 'y', 'w', 'h'] as const as name (name)}
			<NumberField
				label={BOX[name]}
				value={widget[name]}
				onchange={(value) => change({ [name]: Math.round(value) })}
			/>
		{/each}
	</div>
{/if}

<style>
	label {
		display: grid;
		gap: 4px;
		font-size: var(--text-sm);
	}
	textarea {
		height: auto;
		padding-block: 5px;
		resize: vertical;
	}
	.row {
		display: grid;
		grid-auto-columns: minmax(0, 1fr);
		grid-auto-flow: column;
		gap: 6px;
	}
</style>
