<script lang="ts">
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { attempt, Button } from '$lib/ui/kit';

	const controller = useController();
	const ports = useTopic('ports');
	/** Only twins have a number in their names. */
	const spare = $derived(
		(ports.value?.adapters ?? []).filter(({ port, name }) => !port && /#\d+$/.test(name))
	);
	const forget = (adapter: number) => attempt(() => controller.call('ports.forget', { adapter }));
</script>

{#if spare.length > 0}
	<div class="cluster">
		<span class="muted">Or forget those that the show does not use:</span>
		{#each spare as { id, name } (id)}
			<Button onclick={() => forget(id)}>Forget {name}</Button>
		{/each}
	</div>
{/if}
