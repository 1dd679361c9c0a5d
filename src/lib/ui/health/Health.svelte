<script lang="ts">
	import { onDestroy } from 'svelte';
	import { discoverHost } from '$lib/remote/host/discovery';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { connectToHost } from '$lib/ui/controller/connect';
	import { Page } from '$lib/ui/kit';
	import ControllerHealth from './ControllerHealth.svelte';
	import Redundancy from './Redundancy.svelte';

	const local = useController();
	const host = discoverHost().then((info) =>
		info?.command === 'run' && info.role === 'administrator' ? connectToHost() : undefined
	);
	onDestroy(() => void host.then((link) => link?.close()));
</script>

<Page
	title="Health"
	description="How well the engine keeps time, how its devices are, and what has gone wrong."
>
	<div class="stack sections">
		{#await host then link}
			{#if link}
				<ControllerHealth title="The host's show" controller={link} />
				<Redundancy controller={link} />
			{/if}
		{/await}
		<ControllerHealth title="The show in this browser" controller={local} />
	</div>
</Page>

<style>
	.sections {
		max-width: 860px;
	}
</style>
