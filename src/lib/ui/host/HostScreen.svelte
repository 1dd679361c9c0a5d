<script lang="ts">
	import LogOut from '@lucide/svelte/icons/log-out';
	import Server from '@lucide/svelte/icons/server';
	import { callHost } from '$lib/remote/host/host-calls';
	import { attempt, Button, EmptyState, Notice, Page, Tabs } from '$lib/ui/kit';
	import Access from './Access.svelte';
	import { HostWatch } from '$lib/ui/controller/host-watch.svelte';
	import HostedShow from './HostedShow.svelte';
	import LoginForm from '$lib/ui/controller/LoginForm.svelte';
	import Reach from './Reach.svelte';

	const TABS = [
		{ id: 'show', label: 'Running show' },
		{ id: 'access', label: 'Access' }
	] as const;

	const host = new HostWatch();
	const info = $derived(host.info);
	const admitted = $derived(info?.role === 'administrator');
	const runsShow = $derived(admitted && info?.command === 'run');
	let tab = $state<(typeof TABS)[number]['id']>('show');

	async function logOut() {
		await attempt(() => callHost('logout', {}));
		await host.refresh();
	}
</script>

<Page
	title="Host"
	description="The program that serves this page, and who may use it."
	flush={runsShow && tab === 'show'}
>
	{#snippet actions()}
		{#if runsShow}<Tabs label="Host" segmented tabs={TABS} bind:value={tab} />{/if}
		{#if info?.role && !info.local}<Button icon={LogOut} onclick={logOut}>Log out</Button>{/if}
	{/snippet}

	{#if runsShow && tab === 'show'}
		<HostedShow />
	{:else if info}
		<div class="stack column">
			{#if host.silent}
				<Notice tone="danger">
					The host does not answer. Start it again, and this page will follow.
				</Notice>
			{/if}
			{#if admitted}
				<Reach {info} />
				<Access />
			{:else}
				<section class="card stack login">
					<h2>Log in to this host</h2>
					<LoginForm role="administrator" onlogin={host.refresh} />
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
