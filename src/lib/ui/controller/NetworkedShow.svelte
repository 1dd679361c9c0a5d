<!--
	Gives its content the show that can reach the network: this browser's own or, on a page that
	`cuewright run` served, the host's.
-->
<script lang="ts">
	import { onDestroy, type Snippet } from 'svelte';
	import { discoverHost } from '$lib/remote/host/discovery';
	import { connectToHost } from './connect';
	import LoginForm from './LoginForm.svelte';
	import { Notice, Page } from '$lib/ui/kit';
	import ControllerScope from './ControllerScope.svelte';

	let { title, children }: { title: string; children: Snippet<[hosted: boolean]> } = $props();

	const host = discoverHost().then((info) =>
		info?.command === 'run' ? connectToHost() : undefined
	);
	onDestroy(() => void host.then((link) => link?.close()));
</script>

{#await host then link}
	{#if !link}
		{@render children(false)}
	{:else if link.info && link.info.role !== 'administrator'}
		<Page {title} description="For the show that the host runs.">
			<LoginForm role="administrator" onlogin={() => link.retry()} />
		</Page>
	{:else if link.state === 'connected'}
		<ControllerScope {link}>{@render children(true)}</ControllerScope>
	{:else}
		<Page {title} description="For the show that the host runs.">
			<Notice tone={link.reason ? 'warn' : 'info'}>
				{link.reason || 'Connecting to the host…'}
			</Notice>
		</Page>
	{/if}
{/await}
