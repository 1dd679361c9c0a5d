<!-- A dialog whose submission may be refused: it then stays open, with what was typed, and says why. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { messageOf } from '$lib/text/problem';
	import { Button, Dialog, Notice } from '$lib/ui/kit';

	interface Props {
		title: string;
		action: string;
		width?: number;
		disabled?: boolean;
		submit: () => unknown;
		onclose: () => void;
		children: Snippet;
		/** More buttons, on the left of the footer. */
		extra?: Snippet;
		/** What must be seen before submitting, however far the form has scrolled. */
		caution?: Snippet;
	}
	let { title, action, width, disabled, submit, onclose, children, extra, caution }: Props =
		$props();

	let refusal = $state('');
	let busy = $state(false);

	async function onsubmit() {
		busy = true;
		try {
			await submit();
			onclose();
		} catch (error) {
			refusal = messageOf(error);
		}
		busy = false;
	}
</script>

<Dialog {title} {width} {onclose} {onsubmit}>
	{@render children()}
	{#snippet footer()}
		<div class="notices">
			{#if refusal}<Notice tone="danger">{refusal}</Notice>{:else}{@render caution?.()}{/if}
		</div>
		{@render extra?.()}
		<span class="spacer"></span>
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" disabled={disabled || busy}>{action}</Button>
	{/snippet}
</Dialog>

<style>
	.notices {
		flex-basis: 100%;
		font-size: var(--text-sm);
	}
	.notices:empty {
		display: none;
	}
</style>
