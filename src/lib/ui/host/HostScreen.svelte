<script lang="ts">
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import Access from './Access.svelte';
	import HostGate from './HostGate.svelte';
	import HostShow from './HostShow.svelte';
	import Reach from './Reach.svelte';
</script>

<HostGate title="Host" description="The program that serves this page.">
	{#snippet children(info)}
		{#if chosen.host}<HostShow link={chosen.host} />{/if}
		<Reach {info} />
		<!-- Setting its passwords is all that there is to deploying through "serve". -->
		{#if info.command === 'serve'}<Access />{/if}
	{/snippet}
</HostGate>
