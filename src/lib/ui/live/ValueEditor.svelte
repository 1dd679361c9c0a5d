<script lang="ts">
	import type { ValueStatus } from '$lib/runtime/api';
	import { encodeUtf8 } from '$lib/text/bytes';
	import { formatLiteral, looksLikeLiteral } from '$lib/text/literal';
	import { messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { TextField } from '$lib/ui/kit';
	import { isText } from '$lib/values/types';
	import Lamp from './Lamp.svelte';
	import { isOn } from './values';

	let { item }: { item: ValueStatus } = $props();

	const controller = useController();
	/** What is being typed, which the running show must not overwrite. */
	let draft = $state<string>();
	let error = $state('');

	async function send(typed: string) {
		const bare = isText(item.type) && !looksLikeLiteral(typed);
		const value = bare ? formatLiteral(encodeUtf8(typed)) : typed;
		try {
			await controller.call(item.forced ? 'value.force' : 'value.set', { name: item.name, value });
			discard();
		} catch (fault) {
			error = messageOf(fault);
		}
	}

	function discard() {
		[draft, error] = [undefined, ''];
	}

	function keydown(event: KeyboardEvent) {
		if (event.key === 'Enter' && draft !== undefined) void send(draft);
		if (event.key === 'Escape') discard();
	}
</script>

{#if item.type === 'boolean'}
	<button
		class="button ghost"
		role="switch"
		aria-checked={isOn(item)}
		aria-label="Value of {item.name}"
		onclick={() => send(isOn(item) ? 'off' : 'on')}
	>
		<Lamp on={isOn(item)} /><span class="mono">{item.value}</span>
	</button>
	{#if error}<p role="alert">{error}</p>{/if}
{:else}
	<TextField
		label="Value of {item.name}"
		hideLabel
		mono
		{error}
		bind:value={() => draft ?? item.value, (typed) => (draft = typed)}
		onfocus={(event) => {
			draft ??= item.value;
			event.currentTarget.select();
		}}
		onblur={discard}
		onkeydown={keydown}
	/>
{/if}

<style>
	p {
		color: var(--danger);
		font-size: var(--text-sm);
	}
</style>
