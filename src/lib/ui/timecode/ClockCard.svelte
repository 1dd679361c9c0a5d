<script lang="ts">
	import Locate from '@lucide/svelte/icons/locate';
	import Pause from '@lucide/svelte/icons/pause';
	import Play from '@lucide/svelte/icons/play';
	import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
	import Square from '@lucide/svelte/icons/square';
	import type { TimecodeStatus, TRANSPORT_ACTIONS } from '$lib/services/timecode/api';
	import { formatLabel } from '$lib/time/label';
	import { formatUserBits } from '$lib/time/ltc/word';
	import { RATES } from '$lib/time/rate';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { askForTime, attempt, Badge, Button, IconButton } from '../kit';
	import LevelMeter from './LevelMeter.svelte';
	import { describeSource, describeState } from './state';

	let { status }: { status: TimecodeStatus } = $props();
	const controller = useController();
	const rate = $derived(RATES[status.rate]);
	const { word, tone } = $derived(describeState(status));
	const { incoming, level } = $derived(status);
	const userBits = $derived(incoming?.userBits ?? null);

	const control = (action: (typeof TRANSPORT_ACTIONS)[number]) =>
		attempt(() => controller.call('timecode.control', { action }));

	async function goTo() {
		const frames = await askForTime(
			{
				title: 'Set the timecode',
				action: 'Set',
				value: formatLabel(status.frames, rate)
			},
			rate
		);
		if (frames !== undefined) await attempt(() => controller.call('timecode.set', { frames }));
	}
</script>

<section class="card" aria-label="Clock">
	<div role="status"><Badge {tone}>{word}</Badge></div>
	<div class={['clock mono', { muted: !status.running }]} role="timer" aria-label="Timecode">
		{formatLabel(status.frames, rate)}
	</div>
	{#if status.generates}
		<div class="cluster">
			{#if status.generator === 'running'}
				<Button icon={Pause} onclick={() => control('pause')}>Pause</Button>
			{:else}
				<Button icon={Play} variant="primary" onclick={() => control('start')}>Start</Button>
			{/if}
			<Button icon={Square} onclick={() => control('stop')}>Stop</Button>
			<Button icon={Locate} onclick={goTo}>Set time…</Button>
		</div>
	{:else if status.source !== 'none'}
		<Button onclick={() => control(status.listening ? 'pause' : 'start')}>
			{status.listening ? 'Ignore the input' : 'Follow the input'}
		</Button>
	{:else}
		<p class="muted">Choose a source to chase, or set the script to generate its own timecode.</p>
	{/if}

	<dl>
		<div>
			<dt class="caption">Source</dt>
			<dd>{describeSource(status)}</dd>
		</div>
		<div>
			<dt class="caption">Script rate</dt>
			<dd>{status.rate} fps</dd>
		</div>
		{#if status.source !== 'none'}
			<div>
				<dt class="caption">Incoming rate</dt>
				<dd>{incoming ? `${incoming.rate} fps` : '—'}</dd>
			</div>
			<div>
				<dt class="caption">Speed</dt>
				<dd>
					{incoming && status.lock !== 'parked' ? `${(incoming.speed * 100).toFixed(1)}%` : '—'}
				</dd>
			</div>
			{#if status.source === 'ltc'}
				<div>
					<dt class="caption">Input level</dt>
					<dd>
						{#if level === null}—{:else}<LevelMeter {level} />{/if}
					</dd>
				</div>
				<div>
					<dt class="caption">User bits</dt>
					<dd>{userBits === null ? '—' : formatUserBits(userBits)}</dd>
				</div>
			{/if}
			<div>
				<dt class="caption">Dropouts</dt>
				<dd>
					{status.dropouts}
					{#if status.dropouts > 0}
						<IconButton
							icon={RotateCcw}
							label="Clear the dropout count"
							onclick={() => attempt(() => controller.call('timecode.clearDropouts', {}))}
						/>
					{/if}
				</dd>
			</div>
		{/if}
	</dl>
</section>

<style>
	section {
		container-type: inline-size;
		display: flex;
		flex-direction: column;
		align-items: center;
		gap: 8px;
	}
	.clock {
		font-size: clamp(32px, 10cqi, 112px);
		font-weight: 500;
		line-height: 1.1;
	}
	dl {
		display: flex;
		flex-wrap: wrap;
		justify-content: center;
		gap: 8px 16px;
		width: 100%;
		margin: 8px 0 0;
		padding-top: 12px;
		border-top: 1px solid var(--border);
		text-align: center;
	}
	dl > div {
		flex: 1 1 80px;
		max-width: 150px;
	}
	dt {
		white-space: nowrap;
	}
	dd {
		display: grid;
		grid-auto-flow: column;
		place-content: center;
		align-items: center;
		gap: 4px;
		height: var(--control);
		margin: 0;
		font-variant-numeric: tabular-nums;
	}
</style>
