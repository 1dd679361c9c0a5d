<script lang="ts">
	import * as v from 'valibot';
	import { messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { Button, Preference, Select, TextField } from '$lib/ui/kit';
	import { ENTRY_MODES, typedBytes } from './typed-bytes';

	let { name, simulated }: { name: string; simulated: boolean } = $props();

	const controller = useController();
	const mode = new Preference(
		'terminalEntry',
		v.picklist(ENTRY_MODES.map(({ value }) => value)),
		'cr'
	);
	let typed = $state('');
	let error = $state('');
	let history: string[] = [];
	let recalled = 0;

	async function submit(call: 'device.send' | 'device.inject') {
		error = '';
		try {
			const bytes = typedBytes(typed, mode.value);
			if (typed) history = [...history.filter((earlier) => earlier !== typed), typed];
			[typed, recalled] = ['', history.length];
			if (bytes) await controller.call(call, { device: name, bytes });
		} catch (cause) {
			error = messageOf(cause);
		}
	}

	function onkeydown(event: KeyboardEvent) {
		const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
		if (step) {
			recalled = Math.max(0, Math.min(history.length, recalled + step));
			typed = history[recalled] ?? '';
		} else if (event.key === 'Enter') void submit('device.send');
		else return;
		event.preventDefault();
	}
</script>

<div class="entry">
	<TextField
		label="Message"
		hideLabel
		mono
		placeholder={mode.value === 'hex' ? '02 4F 4B 0D' : 'A message; \\x02 is a byte'}
		{error}
		bind:value={typed}
		{onkeydown}
	/>
	<Select label="Typed as" hideLabel options={ENTRY_MODES} bind:value={mode.value} />
	<Button onclick={() => submit('device.send')}>Send</Button>
	{#if simulated}
		<Button title="Acts as if the device had sent it" onclick={() => submit('device.inject')}>
			Receive
		</Button>
	{/if}
</div>

<style>
	.entry {
		display: flex;
		align-items: start;
		gap: 8px;
	}
	.entry > :global(:first-child) {
		flex: 1;
	}
</style>
