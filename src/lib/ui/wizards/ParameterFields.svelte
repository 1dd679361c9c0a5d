<script lang="ts">
	import Monitor from '@lucide/svelte/icons/monitor';
	import { checkRow } from '$lib/engine/refactor/check-row';
	import { completionsFor, type RowScope } from '$lib/engine/refactor/completion';
	import { isTimeCell, shownRow, tidyCell } from '$lib/engine/refactor/lengths';
	import { cellsWanted, parameterAt, signatureOf } from '$lib/engine/refactor/signature';
	import { indexesFrom } from '$lib/script/edit/rows';
	import type { Row } from '$lib/script/model';
	import { describeTyped } from '$lib/time/typed';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import { Button } from '$lib/ui/kit';
	import CompletingField from './CompletingField.svelte';
	import DisplayWizard from './DisplayWizard.svelte';
	import { expressionIn } from './expressions';
	import { describeParameter, displayCellOf } from './parameters';

	interface Props {
		row: Row;
		scope: RowScope;
		/** Whether `onchange` hears each key, or only each finished cell. */
		eager?: boolean;
		onchange: (index: number, text: string) => void;
	}
	let { row, scope, eager, onchange }: Props = $props();

	// What is typed is checked at once, before it is part of the row.
	let typed = $derived(eager ? row.data : shownRow(row, scope.symbols).data);
	const draft = $derived({
		...row,
		data: Array.from(typed, (text, index) => tidyCell(row, index, text ?? '', scope.symbols))
	});
	const signature = $derived(signatureOf(draft, scope.symbols));
	const problems = $derived(row.disabled ? [] : checkRow(draft, scope));
	const displayCell = $derived(displayCellOf(signature));
	let designing = $state(false);

	function readingAt(index: number) {
		const text = typed[index]?.trim() ?? '';
		return (
			isTimeCell(row, index, text, scope.symbols) && describeTyped(text, scope.symbols.time.rate)
		);
	}

	function type(index: number, text: string) {
		typed = Object.assign([...typed], { [index]: text });
		if (eager) onchange(index, text);
	}
</script>

{#each indexesFrom(0, cellsWanted(signature, draft.data)) as index (index)}
	{@const parameter = parameterAt(signature, index)}
	<CompletingField
		label={describeParameter(parameter, index)}
		hint={readingAt(index) || parameter?.help}
		error={draft.data[index] || !eager ? faultIn(problems, index) : undefined}
		options={completionsFor(draft, index, scope)}
		expression={expressionIn(draft, index, scope, problems)}
		bind:value={() => typed[index] ?? '', (text) => type(index, text)}
		oncommit={(text) => onchange(index, text)}
	/>
	{#if index === displayCell}
		<div><Button icon={Monitor} onclick={() => (designing = true)}>Display wizard</Button></div>
	{/if}
{/each}

{#if designing && displayCell !== undefined}
	<DisplayWizard
		value={typed[displayCell] ?? ''}
		onapply={(text) => onchange(displayCell, text)}
		onclose={() => (designing = false)}
	/>
{/if}
