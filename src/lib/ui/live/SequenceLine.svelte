<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import { formatLabel } from '$lib/time/label';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { askForTime, Menu } from '$lib/ui/kit';
	import { useLimits } from './limits';
	import SequenceControls from './SequenceControls.svelte';
	import { useSequences } from './sequences.svelte';
	import { useLiveStatus } from './status.svelte';
	import { useWatchList } from './watch-list';

	interface Props {
		name: string;
		onlocate?: (source: { sequence: number; row: number }) => void;
	}
	let { name, onlocate }: Props = $props();

	const controller = useController();
	const sequences = useSequences();
	const status = useLiveStatus();
	const watches = useWatchList();
	const whyNot = useLimits();
	const now = $derived(sequences.byName(name));
	const active = $derived(now !== undefined && now.state !== 'stopped');

	async function jump() {
		const frame = await askForTime(
			{
				title: `Move the clock of ${name}`,
				message: 'No row runs on the way.',
				value: formatLabel(now?.frame ?? 0, status.rate),
				action: 'Move'
			},
			status.rate
		);
		if (frame === undefined) return;
		await controller.call('sequence.jump', { sequence: name, frame });
	}

	const items = $derived([
		{
			label: 'Stop looping',
			disabled: Boolean(whyNot('stopLoop')),
			run: () => controller.call('sequence.control', { sequence: name, action: 'stopLoop' })
		},
		{ label: 'Move the clock…', run: jump },
		{ label: 'Watch', run: () => watches.add(name) },
		...(onlocate
			? [
					{
						label: 'Show in the editor',
						run: () => now && onlocate({ sequence: now.index, row: now.row })
					}
				]
			: [])
	]);
</script>

<div class="line" role="group" aria-label={name}>
	<div class="about">
		<strong class="truncate" title={name}>{name}</strong>
		<span class="muted truncate">
			<span class={['mono', { active }]}>{formatLabel(now?.frame ?? 0, status.rate)}</span>
			{#if now && now.row >= 0}· row {now.row + 1}{/if}
		</span>
	</div>
	<SequenceControls {name} />
	<Menu label="More for {name}" icon={Ellipsis} {items} />
	{#if now && active && now.length > 0}
		<div class="progress" style:scale="{Math.min(1, now.frame / now.length)} 1"></div>
	{/if}
</div>

<style>
	.line {
		position: relative;
		display: flex;
		align-items: center;
		height: 46px;
		padding: 0 4px 0 12px;
		border-bottom: 1px solid var(--border);
	}
	.about {
		display: flex;
		flex: 1;
		flex-direction: column;
		min-width: 0;
		font-size: var(--text-sm);
		line-height: 1.35;
	}
	strong {
		font-size: var(--text-md);
		font-weight: 500;
	}
	.active {
		color: var(--text);
	}
	.progress {
		position: absolute;
		inset: auto 0 -1px;
		height: 2px;
		background: var(--ok);
		transform-origin: left;
	}
</style>
