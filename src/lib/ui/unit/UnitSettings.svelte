<script lang="ts">
	import { decodeUtf8 } from '$lib/text/bytes';
	import { EmptyState } from '$lib/ui/kit';
	import SettingsForms from '$lib/ui/settings/SettingsForms.svelte';
	import Terminal from '$lib/ui/settings/Terminal.svelte';
	import { connection } from './connection.svelte';
	import { whyLocked } from './limits';

	let { terminal }: { terminal: boolean } = $props();
</script>

{#each connection.unit ? [connection.unit] : [] as unit (unit)}
	{@const { client, settings, identity } = unit.controller}
	{#if terminal}
		<Terminal listen={(heard) => client.on('message', (line) => heard(decodeUtf8(line)))} />
	{:else}
		<SettingsForms
			known={settings.known}
			cuewright={Boolean(identity.cuewright)}
			locked={whyLocked(unit)}
		/>
	{/if}
{:else}
	<EmptyState title="The unit is not connected" message="Connect it again under Deploy." />
{/each}
