<script lang="ts">
	import { signatureOf } from '$lib/engine/refactor/signature';
	import { withCell } from '$lib/script/edit/cells';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { attempt, Button, counted, IconButton, Toolbar } from '$lib/ui/kit';
	import { offerCommands } from '$lib/ui/navigation/commands.svelte';
	import DisplayWizard from '$lib/ui/wizards/DisplayWizard.svelte';
	import EventWizard from '$lib/ui/wizards/EventWizard.svelte';
	import { displayCellOf } from '$lib/ui/wizards/parameters';
	import { gridCommands } from './commands';
	import { GridState } from './grid-state.svelte';
	import Grid from './Grid.svelte';
	import { replaceRow } from './row-edits';
	import SheetMenu from './import/SheetMenu.svelte';

	const BUTTONS = [
		['insert', 'comment', 'duplicate', 'remove'],
		['up', 'down', 'shift', 'disable']
	] as const;

	const doc = useDocument();
	const grid = new GridState(doc, useController());
	const commands = $derived(gridCommands(grid));
	offerCommands(() => Object.values(commands));

	function run(command: { run(): unknown }) {
		grid.focus();
		void attempt(command.run);
	}

	const closeWizard = () => (grid.dialog = undefined);
</script>

<Toolbar label="Rows">
	<Button
		variant="ghost"
		icon={commands.wizard.icon}
		title="Ctrl+E"
		onclick={() => run(commands.wizard)}
	>
		Event wizard
	</Button>
	<IconButton
		icon={commands.display.icon}
		label={commands.display.label}
		disabled={commands.display.disabled}
		onclick={() => run(commands.display)}
	/>
	{#each BUTTONS as names, group (group)}
		<hr />
		{#each names as name (name)}
			{@const { run: action, ...button } = commands[name]}
			<IconButton {...button} onclick={() => run({ run: action })} />
		{/each}
	{/each}
	<span class="spacer"></span>
	<span class="muted">
		{grid.selected.size > 1 ? `${grid.selected.size} of ` : ''}{counted(grid.rows.length, 'row')}
	</span>
	<SheetMenu {grid} />
</Toolbar>
<Grid {grid} />

{#if grid.dialog === 'event'}
	<EventWizard
		row={grid.cursorRow}
		scope={grid.scope}
		onapply={(row) => replaceRow(doc, grid.cursor.row, row)}
		onclose={closeWizard}
	/>
{:else if grid.dialog === 'display'}
	{@const row = grid.cursorRow.event
		? grid.cursorRow
		: { ...grid.cursorRow, device: '', event: 'Display' }}
	{@const cell = displayCellOf(signatureOf(row, grid.scope.symbols)) ?? 0}
	<DisplayWizard
		value={row.data[cell] ?? ''}
		onapply={(text) => replaceRow(doc, grid.cursor.row, withCell(row, cell, text))}
		onclose={closeWizard}
	/>
{/if}
