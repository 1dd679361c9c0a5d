<script lang="ts">
	import { useController } from '$lib/ui/controller/context.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { Page } from '$lib/ui/kit';
	import ControllerHealth from './ControllerHealth.svelte';
	import Redundancy from './Redundancy.svelte';

	const controller = useController();
</script>

<Page
	title="Health"
	description="How well the engine keeps time, how its devices are, and what has gone wrong."
>
	<div class="stack sections">
		<ControllerHealth
			title={chosen.place === 'host' ? "The host's show" : 'The show in this browser'}
			{controller}
		/>
		{#if chosen.place === 'host'}<Redundancy {controller} />{/if}
	</div>
</Page>

<style>
	.sections {
		max-width: 860px;
	}
</style>
