<script lang="ts">
	import { tick } from 'svelte';
	import type { HTMLInputAttributes } from 'svelte/elements';
	import { keysOf, narrow, type Completion } from '$lib/engine/refactor/completion';
	import { completeWord } from '$lib/engine/refactor/expression-help';
	import { wordKey } from '$lib/text/names';
	import { typeOfCell } from '$lib/values/parse';
	import ExpressionNote from './ExpressionNote.svelte';
	import type { ExpressionField } from './expressions';

	interface Props extends Omit<HTMLInputAttributes, 'value' | 'onkeydown'> {
		value: string;
		options: readonly Completion[];
		/** The list is open from the start, narrowed by the value or not. */
		opening?: 'narrowed' | 'whole';
		/** Shown under the list, while there is nothing in it to choose. */
		fault?: string;
		help?: string;
		/** Hears of each suggestion that is taken, before anything else does. */
		onchoose?: (option: Completion) => void;
		/** Given while the value is an expression. The word at the caret is then completed, and not the whole. */
		expression?: ExpressionField;
		onpick?: (text: string) => void;
		/** Gets the keys that the list does not use. On Enter and Tab, the value is already completed. */
		onkeydown?: (event: KeyboardEvent) => void;
	}
	let {
		value = $bindable(),
		options,
		opening,
		fault,
		help,
		onchoose,
		expression,
		onpick,
		onkeydown,
		...rest
	}: Props = $props();

	const MOST_SHOWN = 60;
	const id = $props.id();
	let input: HTMLInputElement;
	let mode = $derived(opening);
	let caret = $state(Infinity);
	// A field that opens with its list has the focus before it can hear of that.
	let focused = $derived(opening !== undefined);
	const word = $derived(
		expression && mode === 'narrowed'
			? completeWord(value, Math.min(caret, value.length), expression.symbols)
			: undefined
	);
	const shown = $derived(
		(expression
			? (word?.options ?? [])
			: mode === 'narrowed'
				? narrow(options, value)
				: mode
					? options
					: []
		).slice(0, MOST_SHOWN)
	);
	// Only the beginning of a name is completed unasked, and never what is a value as it stands.
	let active = $derived.by(() => {
		if (expression) return word?.sure ? 0 : -1;
		const [key, keys] = [wordKey(value), shown[0] ? keysOf(shown[0]) : []];
		const begins = keys.some((one) => one === key || (one.startsWith(key) && !typeOfCell(value)));
		return mode === 'narrowed' && key !== '' && begins ? 0 : -1;
	});
	// A word that is about to be completed is no mistake yet.
	const explained = $derived(expression && focused && active < 0 ? expression : undefined);
	const note = $derived(!expression && (shown.length === 0 || mode === 'whole') && fault);

	function place(popup: HTMLElement) {
		void [shown, note, explained?.problem];
		popup.showPopover();
		const box = input.getBoundingClientRect();
		const below = box.bottom + popup.offsetHeight < innerHeight;
		popup.style.minWidth = `${Math.max(box.width, 220)}px`;
		popup.style.left = `${Math.min(box.left, innerWidth - popup.offsetWidth - 8)}px`;
		popup.style.top = `${below ? box.bottom + 3 : box.top - popup.offsetHeight - 3}px`;
	}

	function pick(option: Completion) {
		value = option.text;
		onchoose?.(option);
		mode = undefined;
	}

	async function completeWith(text: string) {
		if (!word) return;
		const end = word.from + text.length;
		value = value.slice(0, word.from) + text + value.slice(word.to);
		mode = undefined;
		await tick();
		input.setSelectionRange(end, end);
	}

	function keydown(event: KeyboardEvent) {
		const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
		const chosen = shown[active];
		if (event.isComposing) return;
		if (expression && /^(ArrowLeft|ArrowRight|Home|End)$/.test(event.key)) mode = undefined;
		if (step !== 0 && (shown.length > 0 || (!mode && !expression && options.length > 0))) {
			if (mode) active = Math.max(-1, Math.min(active + step, shown.length - 1));
			else mode = 'whole';
			document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
			return event.preventDefault();
		}
		if (event.key === 'Escape' && shown.length > 0 && (chosen || !opening)) {
			mode = undefined;
			return event.preventDefault();
		}
		if (chosen && (event.key === 'Enter' || event.key === 'Tab')) {
			if (expression) {
				event.preventDefault();
				return void completeWith(chosen.text);
			}
			pick(chosen);
			// In a form, this Enter chooses from the list, and the next one submits.
			if (!opening) {
				if (event.key === 'Enter') event.preventDefault();
				onpick?.(chosen.text);
			}
		}
		onkeydown?.(event);
	}

	function press(event: MouseEvent, option: Completion) {
		event.stopPropagation();
		if (expression) return void completeWith(option.text);
		pick(option);
		onpick?.(option.text);
	}
</script>

<input
	bind:this={input}
	bind:value
	role="combobox"
	aria-expanded={shown.length > 0}
	aria-controls={id}
	aria-autocomplete="list"
	aria-activedescendant={shown[active] && `${id}-${active}`}
	autocomplete="off"
	autocapitalize="off"
	spellcheck="false"
	{...rest}
	oninput={() => {
		caret = input.selectionStart ?? Infinity;
		mode = 'narrowed';
	}}
	onfocusin={() => (focused = true)}
	onclick={() => (mode = expression ? undefined : (mode ?? 'whole'))}
	onfocusout={() => {
		mode = undefined;
		focused = false;
	}}
	onkeydown={keydown}
/>
{#if shown.length > 0 || note || explained || (help && !expression)}
	<!-- Pressing in the list must leave the focus in the field. -->
	<div
		class="popup"
		popover="manual"
		role="presentation"
		onmousedown={(event) => event.preventDefault()}
		{@attach place}
	>
		{#if shown.length > 0}
			<div {id} role="listbox" aria-label="Suggestions" tabindex="-1">
				{#each shown as option, index (index)}
					<button
						type="button"
						id="{id}-{index}"
						class="choice"
						role="option"
						tabindex="-1"
						aria-selected={index === active}
						onclick={(event) => press(event, option)}
					>
						<span>{option.text}</span>
						{#if option.device}<span class="device">{option.device}</span>{/if}
						<span class="muted truncate" aria-hidden="true">{option.detail}</span>
					</button>
				{/each}
			</div>
		{/if}
		{#if explained}<ExpressionNote text={value.trim()} field={explained} />{:else if note}<p
				class="fault"
				role="status"
			>
				{note}
			</p>{:else if help && !expression}<p class="muted">
				{help}
			</p>{/if}
	</div>
{/if}

<style>
	.popup {
		inset: 0 auto auto 0;
		max-width: 420px;
		margin: 0;
		padding: 0;
		border: 1px solid var(--border-strong);
		border-radius: var(--radius);
		background: var(--raised);
		color: var(--text);
		font: var(--text-md) / 1.4 var(--font);
		white-space: normal;
		box-shadow: var(--shadow);
	}
	[role='listbox'] {
		max-height: calc(8.5 * var(--control));
		overflow-y: auto;
	}
	.choice {
		width: 100%;
		height: var(--control);
		white-space: nowrap;
	}
	.muted,
	p {
		font-size: var(--text-sm);
	}
	p {
		padding: 6px 10px;
	}
	[role='listbox'] + p {
		border-top: 1px solid var(--border);
	}
	.device {
		padding: 0 6px;
		border: 1px solid var(--border-strong);
		border-radius: 9px;
		font-size: var(--text-sm);
	}
	.fault {
		color: var(--danger);
	}
</style>
