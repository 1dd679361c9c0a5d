<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Projector from '@lucide/svelte/icons/projector';
	import { nameKey } from '$lib/text/names';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Badge, Button, EmptyState, Page } from '$lib/ui/kit';
	import { productTitle } from '$lib/ui/products/catalogue';
	import DeviceDetail from './DeviceDetail.svelte';
	import DeviceWizard from './DeviceWizard.svelte';
	import HealthBadge from './HealthBadge.svelte';

	const doc = useDocument();
	const statuses = useTopic('devices');
	const devices = $derived(doc.script.devices);

	let chosen = $state(0);
	const index = $derived(Math.min(chosen, devices.length - 1));
	/** The wizard's device: one past the last for a new one. */
	let editing = $state<number>();

	const statusOf = (name: string) =>
		statuses.value?.find((each) => nameKey(each.name) === nameKey(name));
	const hasErrors = (at: number) =>
		doc.checker.problemsOf('devices', at).some(({ severity }) => severity === 'error');

	$effect(() => {
		const { wanted } = doc.workspace;
		if (wanted?.section !== 'devices') return;
		chosen = wanted.index ?? 0;
		doc.workspace.wanted = undefined;
	});
</script>

{#snippet add()}
	<Button variant="primary" icon={Plus} onclick={() => (editing = devices.length)}>
		Add device…
	</Button>
{/snippet}

<Page
	title="Devices"
	description="What the show controls, and how each is doing."
	flush
	actions={devices.length > 0 ? add : undefined}
>
	{#if devices[index]}
		{@const device = devices[index]}
		<div class="panes">
			<ul aria-label="Devices">
				{#each devices as { name, product, module }, at (at)}
					{@const status = statusOf(name)}
					{@const trouble = status?.reason || (status?.failing && status.lastError)}
					<li>
						<button
							type="button"
							aria-current={at === index}
							onclick={() => (chosen = at)}
							ondblclick={() => (editing = at)}
						>
							<strong class="truncate">{name || 'Unnamed'}</strong>
							{#if hasErrors(at)}
								<Badge tone="danger">Has errors</Badge>
							{:else if statuses.value}
								<HealthBadge {status} />
							{/if}
							<span class="muted truncate product">{module || productTitle(doc, product)}</span>
							{#if typeof status?.replyTime === 'number'}
								<span class="muted time">{status.replyTime} ms</span>
							{/if}
							{#if trouble}<span class="trouble truncate" title={trouble}>{trouble}</span>{/if}
						</button>
					</li>
				{/each}
			</ul>
			<DeviceDetail
				{device}
				{index}
				status={statusOf(device.name)}
				onedit={() => (editing = index)}
				oncopied={(at) => (chosen = at)}
			/>
		</div>
	{:else}
		<EmptyState
			icon={Projector}
			title="No devices yet"
			message="Add the players, projectors and I/O boards that this show controls. Each has a simulator, so you need no equipment to begin."
		>
			{@render add()}
		</EmptyState>
	{/if}
</Page>

{#if editing !== undefined}
	<DeviceWizard
		index={editing}
		onsaved={(at) => (chosen = at)}
		onclose={() => (editing = undefined)}
	/>
{/if}

<style>
	.panes {
		display: grid;
		flex: 1;
		grid-template-columns: clamp(220px, 26%, 320px) minmax(0, 1fr);
		height: 100%;
		min-height: 0;
	}
	ul {
		overflow: auto;
		padding: 0;
		border-right: 1px solid var(--border);
		list-style: none;
	}
	li button {
		display: grid;
		grid-template-columns: minmax(0, 1fr) auto;
		align-items: center;
		gap: 2px 8px;
		width: 100%;
		padding: 8px 16px;
		border: 0;
		border-bottom: 1px solid var(--border);
		background: none;
		text-align: left;
		cursor: pointer;
	}
	li button:hover {
		background: var(--hover);
	}
	li button[aria-current='true'] {
		background: var(--accent-soft);
		box-shadow: inset 2px 0 var(--accent);
	}
	.product,
	.time,
	.trouble {
		font-size: var(--text-sm);
	}
	.product {
		grid-column: 1 / -1;
	}
	.product:has(+ .time) {
		grid-column: 1;
	}
	.time {
		text-align: right;
	}
	.trouble {
		grid-column: 1 / -1;
	}
</style>
