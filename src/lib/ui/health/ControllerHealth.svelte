<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import { strToU8, zipSync } from 'fflate';
	import { untrack } from 'svelte';
	import { framesToMilliseconds, RATES } from '$lib/time/rate';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { attempt, Badge, Button, counted, download } from '$lib/ui/kit';
	import DeviceStates from './DeviceStates.svelte';
	import LatestFaults from './LatestFaults.svelte';

	let { title, controller }: { title: string; controller: ControllerLink } = $props();

	const status = useTopic(
		'status',
		untrack(() => controller)
	);
	const frame = $derived(framesToMilliseconds(1, RATES[status.value?.script.rate ?? '30']));
	const lateness = $derived(
		controller.state === 'connected' && status.value?.state === 'running'
			? status.value.lateness
			: undefined
	);
	const FIGURES = [
		['Median', 'median'],
		['99th percentile', 'p99'],
		['Worst', 'max']
	] as const;

	async function exportBundle() {
		const files = Object.entries(await controller.call('support.bundle', {}));
		const zip = zipSync(Object.fromEntries(files.map(([name, text]) => [name, strToU8(text)])));
		download(`cuewright-support-${new Date().toISOString().slice(0, 10)}.zip`, zip);
	}
</script>

<section class="card stack" aria-label={title}>
	<div class="cluster">
		<h2>{title}</h2>
		{#if !lateness}
			<Badge tone="warn">
				{controller.state === 'connected' ? 'No frames are running' : 'Not connected'}
			</Badge>
		{:else if lateness.lateFrames > 0}
			<Badge tone="danger">{counted(lateness.lateFrames, 'late frame')}</Badge>
		{:else}
			<Badge tone="ok">On time</Badge>
		{/if}
		<span class="spacer"></span>
		<Button icon={Download} onclick={() => attempt(exportBundle)}>Support bundle</Button>
	</div>
	<dl>
		{#each FIGURES as [name, key] (key)}
			<div>
				<dt class="caption">{name}</dt>
				<dd>{lateness ? lateness[key].toFixed(2) : '–'} <span class="muted">ms</span></dd>
			</div>
		{/each}
	</dl>
	<p class="muted">
		How long after its deadline each frame left, over the last ten seconds. A frame lasts
		{frame.toFixed(1)} ms.
	</p>
	<DeviceStates {controller} />
	<LatestFaults {controller} />
	<p class="muted">
		The support bundle holds the script, the log, the settings and every value, and no password.
	</p>
</section>

<style>
	dl {
		display: grid;
		grid-template-columns: repeat(3, 1fr);
		gap: 16px;
		margin: 0;
	}
	dd {
		margin: 2px 0 0;
		font: 26px var(--mono);
	}
	dd span {
		font-size: var(--text-sm);
	}
</style>
