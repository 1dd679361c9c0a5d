<!-- Which schedule is shown, and what can be done with it as a whole. -->
<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import { attempt, Badge, IconButton, Menu, Select, type MenuItem } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import ExportDialog from './ExportDialog.svelte';
	import { createSchedule, removeSchedule, renameSchedule, switchOff } from './file-actions';
	import ImportDialog from './ImportDialog.svelte';
	import VenueDialog from './VenueDialog.svelte';
	import { scheduleName } from './words';

	let { editor }: { editor: ScheduleEditor } = $props();

	let dialog = $state<'import' | 'venue' | 'export'>();
	const onclose = () => (dialog = undefined);
	const last = $derived(editor.done.at(-1));
	const items: MenuItem[] = $derived([
		{ label: 'Import a calendar…', run: () => (dialog = 'import') },
		{ label: 'Export to a calendar…', run: () => (dialog = 'export') },
		{ label: 'Time zone and place…', run: () => (dialog = 'venue') },
		...(editor.record
			? []
			: [{ label: 'Redo', disabled: editor.undone.length === 0, run: () => editor.redo() }]),
		'separator',
		{ label: 'New schedule…', run: () => attempt(() => createSchedule(editor)) },
		{ label: 'Copy this schedule…', run: () => attempt(() => createSchedule(editor, editor.path)) },
		{ label: 'Rename…', run: () => attempt(() => renameSchedule(editor)) },
		{
			label: 'Run no schedule…',
			disabled: !editor.isActive,
			run: () => attempt(() => switchOff(editor))
		},
		{ label: 'Delete…', danger: true, run: () => attempt(() => removeSchedule(editor)) }
	]);
</script>

<div class="bar">
	<div class="which">
		<Select
			label="Schedule"
			hideLabel
			value={editor.path}
			options={editor.schedules?.files.map(({ path }) => ({
				value: path,
				label: scheduleName(path)
			})) ?? []}
			onchange={(path) => (editor.chosen = path)}
		/>
		{#if editor.isActive}<Badge tone="ok" icon={Check}>Active</Badge>{/if}
	</div>
	{#if !editor.record}
		<IconButton
			icon={Undo2}
			label={last ? `Undo: ${last.label}` : 'Undo'}
			variant="default"
			disabled={!last}
			onclick={() => editor.undo()}
		/>
	{/if}
	<Menu label="More" icon={Ellipsis} variant="default" {items} />
</div>

{#if dialog === 'import'}
	<ImportDialog {editor} {onclose} />
{:else if dialog === 'venue'}
	<VenueDialog {editor} {onclose} />
{:else if dialog === 'export'}
	<ExportDialog {editor} {onclose} />
{/if}

<style>
	.bar,
	.which {
		display: flex;
		align-items: center;
		gap: 8px;
	}
	.which {
		flex: 1;
		min-width: 0;
	}
	.which :global(.field) {
		flex: 0 1 14em;
		min-width: 0;
	}
</style>
