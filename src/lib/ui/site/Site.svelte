<script lang="ts">
	import Network from '@lucide/svelte/icons/network';
	import Settings from '@lucide/svelte/icons/settings-2';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { chosen, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import { Button, Checkbox, counted, EmptyState, Notice, Page } from '$lib/ui/kit';
	import BrokerDialog from './BrokerDialog.svelte';
	import { conditionOf } from './condition';
	import ControllerCard from './ControllerCard.svelte';

	const topic = useTopic('site');
	const site = $derived(topic.value);
	let editing = $state(false);
	let troubledOnly = $state(false);

	const all = $derived(site?.controllers ?? []);
	const troubled = $derived(all.filter((member) => conditionOf(member).needsAttention));
	const summary = $derived(
		troubled.length === 0
			? 'all well'
			: `${troubled.length} ${troubled.length === 1 ? 'needs' : 'need'} attention`
	);
</script>

<Page
	title="Site"
	description="Every controller on the MQTT broker of {PLACE_NAMES[chosen.place]}."
>
	{#snippet actions()}
		{#if site && site.state !== 'off'}
			<Button icon={Settings} onclick={() => (editing = true)}>Broker</Button>
		{/if}
	{/snippet}

	{#if site?.state === 'off'}
		<EmptyState
			icon={Network}
			title="This controller is not part of a site"
			message="Give each controller the same MQTT broker, such as Mosquitto, to see them all here and to start and stop their shows."
		>
			<Button variant="primary" onclick={() => (editing = true)}>Join a broker</Button>
		</EmptyState>
	{:else if site?.state === 'connecting'}
		<Notice>Connecting to {site.settings.host}…</Notice>
	{:else if site?.state === 'offline'}
		<Notice tone="danger" title="The broker is offline.">
			{site.reason} Each controller goes on with its own show, and this page comes back by itself.
		</Notice>
	{:else if site && all.length === 0}
		<EmptyState
			icon={Network}
			title="No controller has reported yet"
			message="On each one, open Site, join {site.settings.host} and give the controller a name."
		/>
	{:else if site}
		<div class="stack">
			<div class="cluster">
				<p class="spacer" role="status">{counted(all.length, 'controller')}, {summary}</p>
				<Checkbox label="Only those that need attention" bind:checked={troubledOnly} />
			</div>
			<div class="cards">
				{#each troubledOnly ? troubled : all as member (member.name)}
					<ControllerCard {member} own={member.name === site.settings.name} />
				{/each}
			</div>
		</div>
	{/if}
</Page>

{#if editing && site}
	<BrokerDialog settings={site.settings} onclose={() => (editing = false)} />
{/if}

<style>
	.cards {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
		gap: 12px;
	}
</style>
