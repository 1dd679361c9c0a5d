<script lang="ts">
	import type { TetherStatus } from '$lib/v-series/tether/plan';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { attempt, Badge, Button, Notice } from '$lib/ui/kit';

	let { status }: { status: TetherStatus } = $props();

	const STATES = {
		connecting: { tone: 'neutral', word: 'Connecting' },
		connected: { tone: 'ok', word: 'Tethered' },
		lost: { tone: 'danger', word: 'Lost, trying again' }
	} as const;

	const controller = useController();
	const show = useTopic('status');
	const { route, ports } = $derived(status.plan);
	const sendOnly = $derived(ports.filter((port) => !status.heard.includes(port)));

	async function end() {
		await controller.call('tether.set', { plan: null });
		await controller.call('ports.bind', { port: 'tether', adapter: null });
	}
</script>

<section class="card stack" aria-label="Tether">
	<div class="cluster">
		<Badge tone={STATES[status.state].tone}>{STATES[status.state].word}</Badge>
		<strong>{status.version}</strong>
		<span class="muted">
			{route.kind === 'serial'
				? `${route.baud} baud`
				: `${route.kind.toUpperCase()} ${route.host}:${route.port}`}
		</span>
		<span class="spacer"></span>
		<Button onclick={() => attempt(end)}>End the tether</Button>
	</div>
	<p class="muted">
		This show uses the unit's relays, inputs, buttons and display{ports.length > 0
			? `, and its ${ports.join(', ')}`
			: ''}.
		{#if status.state === 'connected' && sendOnly.length > 0}No replies come back on {sendOnly.join(
				', '
			)}.{/if}
	</p>
	{#if status.fault}<Notice tone="danger">{status.fault}</Notice>{/if}
	{#if show.value?.mode === 'simulated'}
		<Notice tone="warn">
			The show is simulated, so nothing reaches the unit until it is live.
		</Notice>
	{/if}
</section>
