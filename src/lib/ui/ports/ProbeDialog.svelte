<script lang="ts">
	import { untrack } from 'svelte';
	import { formatLiteral, parseLiteral } from '$lib/text/literal';
	import { messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { Button, Dialog, Notice, TextField } from '$lib/ui/kit';
	import type { Probe } from '$lib/webserial/api';

	let { port, probe, onclose }: { port: string; probe: Probe | null; onclose: () => void } =
		$props();

	const controller = useController();
	let send = $state(untrack(() => (probe ? formatLiteral(probe.send) : '')));
	let expect = $state(untrack(() => (probe ? formatLiteral(probe.expect) : '')));
	let fault = $state('');

	async function save(read: () => Probe | null) {
		try {
			await controller.call('ports.probe', { port, probe: read() });
			onclose();
		} catch (error) {
			fault = messageOf(error);
		}
	}

	function typedProbe(): Probe {
		const typed = { send: parseLiteral(send), expect: parseLiteral(expect) };
		if (typed.expect === '') throw new Error('Give the answer that only this device would send.');
		return typed;
	}
</script>

<Dialog title="Recognise {port} by its answer" {onclose} onsubmit={() => save(typedProbe)}>
	<p class="muted">
		After a restart, Cuewright sends this to each free adapter of the same model, and takes the one
		that answers. Choose a question that is harmless to every device on them.
	</p>
	<TextField label="Send" mono bind:value={send} placeholder={formatLiteral('?V\r')} />
	<TextField label="The answer holds" mono bind:value={expect} placeholder={formatLiteral('DVM')} />
	{#if fault}<Notice tone="danger">{fault}</Notice>{/if}
	{#snippet footer()}
		{#if probe}<Button onclick={() => save(() => null)}>Remove</Button>{/if}
		<Button onclick={onclose}>Cancel</Button>
		<Button variant="primary" type="submit">Save</Button>
	{/snippet}
</Dialog>
