<script lang="ts">
	import { untrack } from 'svelte';
	import { checkRow } from '$lib/engine/refactor/check-row';
	import { narrow, type RowScope } from '$lib/engine/refactor/completion';
	import { shownRow, tidyCell } from '$lib/engine/refactor/lengths';
	import { signatureOf, signaturesFor, type Signature } from '$lib/engine/refactor/signature';
	import { withCell } from '$lib/script/edit/cells';
	import { describeRow } from '$lib/script/edit/compare';
	import { tidyTime } from '$lib/time/typed';
	import type { Row } from '$lib/script/model';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import { Button, Dialog, EmptyState, Select, TextField, TimeField } from '$lib/ui/kit';
	import { moveFocus } from '$lib/ui/kit/roving';
	import ParameterFields from './ParameterFields.svelte';

	interface Props {
		row: Row;
		scope: RowScope;
		onapply: (row: Row) => void;
		onclose: () => void;
	}
	let { row, scope, onapply, onclose }: Props = $props();

	let draft = $state.raw(untrack(() => shownRow(row, scope.symbols)));
	let filter = $state('');
	const tidied = $derived(
		draft.data.reduce(
			(changed, text, index) =>
				withCell(changed, index, tidyCell(draft, index, text, scope.symbols)),
			{
				...draft,
				label: draft.label.trim(),
				time: draft.time && tidyTime(draft.time, scope.symbols.time.rate),
				data: new Array<string>()
			}
		)
	);
	const chosen = $derived(signatureOf(tidied, scope.symbols));
	const all = $derived(signaturesFor(draft, scope.symbols));
	const offered = $derived(
		narrow(
			all.map((signature) => ({ text: signature.name, signature })),
			filter
		).map(({ signature }) => signature)
	);
	const devices = $derived([
		{ value: '', label: `${scope.script.controller} (built in)` },
		...scope.script.devices.map(({ name }) => name)
	]);

	function choose({ name, parameters }: Signature) {
		// A cell is kept only where the new event takes the same kind of thing.
		const kept = draft.data.findIndex(
			(_, index) => parameters[index]?.names[0] !== chosen?.parameters[index]?.names[0]
		);
		draft = {
			...draft,
			event: name,
			data: draft.data.slice(0, kept < 0 ? parameters.length : kept)
		};
	}

	function chooseFirst(event: KeyboardEvent) {
		if (event.key !== 'Enter' || !offered[0]) return;
		event.preventDefault();
		choose(offered[0]);
	}

	function bringIntoView(element: HTMLElement) {
		// The dialog has no size until it is shown.
		requestAnimationFrame(() => element.scrollIntoView({ block: 'nearest' }));
	}

	function apply() {
		onapply(tidied);
		onclose();
	}
</script>

<Dialog title="Event wizard" width={760} {onclose} onsubmit={apply}>
	<div class="panes">
		<div class="stack">
			<Select
				label="Device"
				value={scope.symbols.findDevice(draft.device)?.name ?? ''}
				options={devices}
				onchange={(device) => (draft = { ...draft, device, event: '', data: [] })}
			/>
			<TextField
				label="Find an event"
				hideLabel
				placeholder="Find an event"
				data-autofocus
				bind:value={filter}
				onkeydown={chooseFirst}
			/>
			<div
				class="events"
				role="listbox"
				aria-label="Events"
				tabindex="-1"
				onkeydown={(event) => moveFocus(event, 'vertical')?.click()}
			>
				{#each offered as signature, index (index)}
					{@const selected = signature.name === chosen?.name}
					{#if !filter && signature.category !== offered[index - 1]?.category}
						<div class="caption" aria-hidden="true">{signature.category}</div>
					{/if}
					<button
						type="button"
						class="choice"
						role="option"
						aria-selected={selected}
						tabindex={selected ||
						(index === 0 && !offered.some(({ name }) => name === chosen?.name))
							? 0
							: -1}
						onclick={() => choose(signature)}
						{@attach selected && bringIntoView}
					>
						{signature.name}
					</button>
				{/each}
			</div>
		</div>
		<div class="stack details">
			{#if chosen}
				<div>
					<h3>{chosen.name}</h3>
					<p class="muted">{chosen.help}</p>
				</div>
				<ParameterFields
					row={draft}
					{scope}
					eager
					onchange={(index, text) =>
						(draft = {
							...draft,
							data: Array.from(
								Object.assign([...draft.data], { [index]: text }),
								(cell) => cell ?? ''
							)
						})}
				/>
				<span class="spacer"></span>
				<div class="form-grid">
					<TimeField
						label="Time"
						rate={scope.symbols.time.rate}
						placeholder="00:00:00.00"
						error={faultIn(checkRow(tidied, scope), 'time')}
						bind:value={() => draft.time, (time) => (draft = { ...draft, time })}
					/>
					<TextField
						label="Row label"
						bind:value={() => draft.label, (label) => (draft = { ...draft, label })}
					/>
				</div>
			{:else if all.length === 0}
				<EmptyState
					title="{draft.device} has no commands"
					message="It has no product file. Send it bytes with the built-in event Message Out."
				/>
			{:else}
				<EmptyState
					title="Choose an event"
					message="Its parameters appear here, each with its help."
				/>
			{/if}
		</div>
	</div>
	{#snippet footer()}
		<code class="spacer truncate muted">{describeRow(tidied)}</code>
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" disabled={!chosen}>Use this event</Button>
	{/snippet}
</Dialog>

<style>
	.panes {
		display: grid;
		grid-template: 440px / 230px minmax(0, 1fr);
		gap: 20px;
	}
	.events {
		flex: 1;
		overflow-y: auto;
		border: 1px solid var(--border);
		border-radius: var(--radius);
		background: var(--bg);
	}
	.caption {
		padding: 10px 10px 2px;
	}
	.choice {
		width: 100%;
		min-height: var(--control);
	}
	.details {
		overflow-y: auto;
	}
	h3 {
		font-size: var(--text-lg);
	}
</style>
