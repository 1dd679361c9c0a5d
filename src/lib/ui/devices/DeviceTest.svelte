<script lang="ts">
	import Play from '@lucide/svelte/icons/play';
	import { messageOf } from '$lib/text/problem';
	import { withKey } from '$lib/values/parameter';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, Notice } from '$lib/ui/kit';
	import CommandFields from '$lib/ui/products/CommandFields.svelte';
	import Terminal from './Terminal.svelte';

	let { name }: { name: string } = $props();

	const doc = useDocument();
	const controller = useController();
	const commands = $derived(doc.checker.deviceType(name)?.commands ?? []);
	let index = $state(0);
	let cells = $state<string[]>([]);
	let fault = $state('');

	async function run() {
		const data = cells.map((cell, at) => withKey(commands[index]?.parameters[at], cell.trim()));
		while (data.at(-1) === '') data.pop();
		fault = '';
		try {
			await controller.call('row.execute', {
				device: name,
				event: commands[index]?.name ?? '',
				data
			});
		} catch (error) {
			fault = messageOf(error);
		}
	}

	/** This may stand inside the wizard's form, which Enter would submit. */
	function onkeydown(event: KeyboardEvent) {
		if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
		event.preventDefault();
		void run();
	}
</script>

{#if commands.length > 0}
	<!-- svelte-ignore a11y_no_static_element_interactions (it only hears its fields) -->
	<div class="command" {onkeydown}>
		<CommandFields {commands} bind:index bind:cells />
		<Button icon={Play} onclick={run}>Run</Button>
	</div>
	{#if fault}<Notice tone="danger">{fault}</Notice>{/if}
{/if}
<Terminal {name} />

<style>
	.command {
		display: flex;
		flex-wrap: wrap;
		align-items: end;
		gap: 8px;
	}
	.command > :global(.field) {
		flex: 1 1 130px;
		max-width: 260px;
	}
</style>
