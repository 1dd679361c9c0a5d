<script lang="ts">
	import { flushSync } from 'svelte';
	import { checkRow } from '$lib/engine/refactor/check-row';
	import { allEvents, completionsFor } from '$lib/engine/refactor/completion';
	import { isTimeCell, tidyCell } from '$lib/engine/refactor/lengths';
	import { parameterAt, signatureOf } from '$lib/engine/refactor/signature';
	import { columnTitle, withCell } from '$lib/script/edit/cells';
	import { describeTyped } from '$lib/time/typed';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import CompletingInput from '$lib/ui/wizards/CompletingInput.svelte';
	import { expressionIn } from '$lib/ui/wizards/expressions';
	import { describeParameter } from '$lib/ui/wizards/parameters';
	import type { GridState } from './grid-state.svelte';

	let { grid, editing }: { grid: GridState; editing: { text: string; typed: boolean } } = $props();

	const { column } = $derived(grid.cursor);
	const options = $derived(
		column === 'event'
			? allEvents(grid.cursorRow, grid.scope)
			: completionsFor(grid.cursorRow, column, grid.scope)
	);
	const meant = $derived(tidyCell(grid.cursorRow, column, editing.text, grid.scope.symbols));
	const draft = $derived(withCell(grid.cursorRow, column, meant));
	const problems = $derived(meant && !draft.disabled ? checkRow(draft, grid.scope) : []);
	const fault = $derived(faultIn(problems, column));
	const expression = $derived(expressionIn(draft, column, grid.scope, problems));
	const help = $derived.by(() => {
		const timed = isTimeCell(grid.cursorRow, column, editing.text.trim(), grid.scope.symbols);
		const reading = timed && describeTyped(editing.text, grid.doc.rate);
		if (reading) return reading;
		if (column === 'time') return 'A time such as 00:01:30.00, 1:30, 90s or 15f';
		const parameter =
			typeof column === 'number' &&
			parameterAt(signatureOf(grid.cursorRow, grid.scope.symbols), column);
		return parameter ? `${describeParameter(parameter, 0)}: ${parameter.help}` : undefined;
	});

	function finish(keep: boolean, move?: () => void) {
		flushSync(() => {
			grid.stopEditing(keep);
			grid.focus();
			move?.();
		});
	}

	function keydown(event: KeyboardEvent) {
		const back = event.shiftKey ? -1 : 1;
		const keys: Record<string, () => void> = {
			Enter: () => finish(true, () => grid.enter(back)),
			Tab: () => finish(true, () => grid.tab(back)),
			ArrowUp: () => finish(true, () => grid.moveBy(-1, 0)),
			ArrowDown: () => finish(true, () => grid.moveBy(1, 0)),
			Escape: () => finish(false)
		};
		if (!keys[event.key]) return;
		event.preventDefault();
		keys[event.key]?.();
	}

	function takeFocus(input: HTMLInputElement) {
		input.focus({ preventScroll: true });
		input.setSelectionRange(input.value.length, input.value.length);
	}
</script>

<span class={['editor', { expression }]} style:--characters={editing.text.length}>
	<CompletingInput
		aria-label={columnTitle(column)}
		aria-invalid={fault !== undefined}
		opening={editing.typed ? 'narrowed' : 'whole'}
		{options}
		{fault}
		{help}
		{expression}
		bind:value={() => editing.text, (text) => grid.type(text)}
		onchoose={({ text, device }) => grid.type(text, device)}
		onpick={() => finish(true)}
		onkeydown={keydown}
		onblur={() =>
			document.hasFocus() && queueMicrotask(() => grid.editing && grid.stopEditing(true))}
		{@attach takeFocus}
	/>
</span>

<style>
	.editor :global(input) {
		position: absolute;
		inset: 0;
		width: 100%;
		padding: 0 8px;
		border: 0;
		outline: 2px solid var(--accent);
		outline-offset: -2px;
		background: var(--bg);
		color: var(--text);
	}
	/* An expression is often longer than its column, so it spreads over the cells beside it. */
	.expression :global(input) {
		z-index: 2;
		width: max(100%, min(var(--characters) * 1ch + 40px, 45vw));
	}
	:global(.cue-grid .row > div:has(> .expression)) {
		overflow: visible;
	}
	.editor:not(.expression) :global(input[aria-invalid='true']) {
		text-decoration: underline wavy var(--danger);
	}
</style>
