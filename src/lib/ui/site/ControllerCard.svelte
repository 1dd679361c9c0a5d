<script lang="ts">
	import OctagonX from '@lucide/svelte/icons/octagon-x';
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import type { SiteController } from '$lib/services/site/api';
	import type { Command } from '$lib/services/site/messages';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { askToConfirm, attempt, Badge, Button, Menu, toast } from '$lib/ui/kit';
	import { counted, formatMoment } from '$lib/ui/kit';
	import { conditionOf } from './condition';

	let { member, own }: { member: SiteController; own: boolean } = $props();
	const controller = useController();
	const id = $props.id();
	const { name, online, report } = $derived(member);
	const condition = $derived(conditionOf(member));
	const PROBLEMS_SHOWN = 4;

	const send = (command: Command, done: string) =>
		attempt(async () => {
			await controller.call('site.command', { controller: name, command });
			toast(`${name}: ${done}.`, 'ok');
		});

	const itemsFor = (sequences: string[], action: 'start' | 'reset', verb: string) =>
		sequences.map((sequence) => ({
			label: sequence,
			run: () => send({ action, sequence }, `${verb} ${sequence}`)
		}));

	async function stopAll() {
		const message = 'Every sequence there stops, and its outputs go to their safe state.';
		if (await askToConfirm({ title: `Stop ${name}?`, message, action: 'Stop All', danger: true })) {
			await send({ action: 'stopAll' }, 'everything is stopped');
		}
	}
</script>

<article class="card stack" aria-labelledby={id} data-tone={condition.tone}>
	<header class="cluster">
		<h2 {id} class="truncate">{name}</h2>
		{#if own}<span class="muted">this controller</span>{/if}
		<span class="spacer"></span>
		<Badge tone={condition.tone}>{condition.label}</Badge>
	</header>
	{#if report}
		<dl>
			<dt>Script</dt>
			<dd>{report.script}</dd>
			{#if online}
				<dt>Running</dt>
				<dd>{report.running.join(', ') || 'Nothing'}</dd>
				<dt>Devices</dt>
				<dd>{report.devices}</dd>
				{#if report.lateFrames > 0}
					<dt>Timing</dt>
					<dd>{counted(report.lateFrames, 'late frame')}</dd>
				{/if}
			{:else}
				<dt>Last heard</dt>
				<dd>{formatMoment(report.time)}</dd>
			{/if}
		</dl>
		{#if online && report.problems.length > 0}
			<ul>
				{#each report.problems.slice(0, PROBLEMS_SHOWN) as { subject, text }, index (index)}
					<li><TriangleAlert size={14} /><span><strong>{subject}:</strong> {text}</span></li>
				{/each}
			</ul>
			{#if report.problems.length > PROBLEMS_SHOWN}
				<p class="muted">
					Also {report.problems
						.slice(PROBLEMS_SHOWN)
						.map(({ subject }) => subject)
						.join(', ')}.
				</p>
			{/if}
		{/if}
	{:else}
		<p class="muted">The broker holds no readable report from it.</p>
	{/if}
	<footer class="cluster">
		{#if !online}
			<Button onclick={() => attempt(() => controller.call('site.forget', { controller: name }))}>
				Forget
			</Button>
		{:else if report?.takesCommands}
			{#if report.sequences.length > 0}
				<Menu label="Start" items={itemsFor(report.sequences, 'start', 'started')} />
			{/if}
			{#if report.running.length > 0}
				<Menu label="Reset" items={itemsFor(report.running, 'reset', 'reset')} />
			{/if}
			<span class="spacer"></span>
			<Button icon={OctagonX} onclick={stopAll}>Stop All</Button>
		{:else}
			<span class="muted">Takes no commands from the site.</span>
		{/if}
	</footer>
</article>

<style>
	article {
		min-width: 0;
		border-top: 3px solid var(--tone);
		overflow-wrap: anywhere;
	}
	dl {
		display: grid;
		grid-template-columns: 76px 1fr;
		gap: 4px 12px;
		margin: 0;
	}
	dt {
		color: var(--muted);
	}
	dd {
		margin: 0;
	}
	ul {
		display: grid;
		gap: 6px;
		margin: 0;
		padding: 0;
		list-style: none;
	}
	li {
		display: flex;
		gap: 8px;
	}
	li :global(svg) {
		flex: none;
		margin-top: 2px;
		color: var(--warn);
	}
	footer {
		margin-top: auto;
	}
</style>
