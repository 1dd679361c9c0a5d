<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import type { Rate } from '$lib/time/rate';
	import { describeTyped, tidyTime } from '$lib/time/typed';
	import TextField from './TextField.svelte';

	/** A time or a length. It shows how the text is being read, and `oncommit` gets the full label. */
	let {
		rate,
		value = $bindable(''),
		hint,
		error,
		oncommit,
		...rest
	}: ComponentProps<typeof TextField> & { rate: Rate } = $props();

	let typing = $state(false);
	const reading = $derived(typing ? describeTyped(value, rate) : undefined);

	function commit(typed: string) {
		value = tidyTime(typed.trim(), rate);
		oncommit?.(value);
	}
</script>

<TextField
	mono
	{...rest}
	hint={reading ?? hint}
	floatingHint={reading !== undefined && !hint}
	error={reading && oncommit ? undefined : error}
	bind:value={() => value, (typed) => ([value, typing] = [typed, true])}
	onfocusout={() => (typing = false)}
	oncommit={commit}
/>
