<!-- A page about the host that served this one. Its content is for an administrator. -->
<script lang="ts">
	import LogOut from '@lucide/svelte/icons/log-out';
	import Server from '@lucide/svelte/icons/server';
	import type { Snippet } from 'svelte';
	import type { HostInfo } from '$lib/remote/host/discovery';
	import { callHost } from '$lib/remote/host/host-calls';
	import { HostWatch } from '$lib/ui/controller/host-watch.svelte';
	import LoginForm from '$lib/ui/controller/LoginForm.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { attempt, Button, EmptyState, Notice, Page } from '$lib/ui/kit';

	interface Props {
		title: string;
		description: string;
		children: Snippet<[HostInfo]>;
	}
	let { title, description, children }: Props = $props();

	const host = new HostWatch();
	const info = $derived(host.info);

	async function refresh() {
		await host.refresh();
		chosen.host?.retry();
	}

	async function logOut() {
		await attempt(() => callHost('logout', {}));
		await refresh();
	}
</script>

<Page {title} {description}>
	{#snippet actions()}
		{#if info?.role && !info.local}<Button icon={LogOut} onclick={logOut}>Log out</Button>{/if}
	{/snippet}

	{#if info}
		<div class="stack column">
			{#if host.silent}
				<Notice tone="danger">
					The host does not answer. Start it again, and this page will follow.
				</Notice>
			{/if}
			{#if info.role === 'administrator'}
				{@render children(info)}
			{:else}
				<section class="card stack login">
					<h2>Log in to this host</h2>
					<LoginForm role="administrator" onlogin={refresh} />
				</section>
			{/if}
		</div>
	{:else if info === null || host.silent}
		<EmptyState
			icon={Server}
			title={host.silent ? 'The host does not answer' : 'There is no host'}
			message="Editing and USB hardware work without one. For network devices, tablets and kiosks, run this on the machine, and open the address that it prints."
		>
			<code>cuewright serve</code>
		</EmptyState>
	{/if}
</Page>

<style>
	.column {
		width: 100%;
		max-width: 880px;
		margin-inline: auto;
	}
	.login h2 {
		font-size: 18px;
	}
	.login {
		align-self: center;
		width: min(100%, 400px);
		margin-top: 10vh;
	}
</style>
