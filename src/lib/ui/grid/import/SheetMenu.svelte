<script lang="ts">
	import { fileNameFor, inFile } from '$lib/card/import';
	import { shownRow } from '$lib/engine/refactor/lengths';
	import { writeCsv } from '$lib/script/sheet/csv';
	import { rowsToSheet } from '$lib/script/sheet/cue-sheet';
	import { openSheetFile, SHEET_ENDINGS } from '$lib/script/sheet/open';
	import { download, Menu, pickFile } from '$lib/ui/kit';
	import { offerCommands } from '$lib/ui/navigation/commands.svelte';
	import type { GridState } from '../grid-state.svelte';
	import SheetImport from './SheetImport.svelte';

	let { grid }: { grid: GridState } = $props();

	const items = [
		{ label: 'Import a cue sheet or markers…', run: importSheet },
		{ label: 'Export a cue sheet (CSV)', run: exportSheet }
	];
	offerCommands(() => items);

	async function importSheet() {
		const file = await pickFile(SHEET_ENDINGS);
		if (!file) return;
		const opened = await openSheetFile(file).catch((error: unknown) =>
			inFile(file.name, (): never => {
				throw error;
			})
		);
		grid.preview({ ...opened, name: file.name, file });
	}

	function exportSheet() {
		const rows = grid.rows.map((row) => shownRow(row, grid.scope.symbols));
		download(
			fileNameFor(grid.doc.sequence?.name ?? '', 'csv'),
			writeCsv(rowsToSheet(rows)),
			'text/csv'
		);
	}
</script>

<Menu label="CSV" variant="ghost" {items} />
{#if grid.importing}<SheetImport
		source={grid.importing}
		onclose={() => grid.preview(undefined)}
	/>{/if}
