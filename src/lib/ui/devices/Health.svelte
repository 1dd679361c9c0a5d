<script lang="ts">
	import { resolve } from '$app/paths';
	import type { DeviceType, SimulatorMode } from '$lib/devices/contract';
	import type { DeviceStatus } from '$lib/runtime/api';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, counted, Notice, Tabs } from '$lib/ui/kit';
	import { useValues } from '$lib/ui/live/values';
	import AdapterPicker from '$lib/ui/ports/AdapterPicker.svelte';
	import HealthBadge from './HealthBadge.svelte';
	import Levels from './Levels.svelte';

	interface Props {
		name: string;
		type: DeviceType | undefined;
		status: DeviceStatus | undefined;
	}
	let { name, type, status }: Props = $props();

	const MODES: { id: SimulatorMode; label: string }[] = [
		{ id: 'normal', label: 'Answers' },
		{ id: 'silent', label: 'Stays silent' },
		{ id: 'error', label: 'Answers with an error' }
	];
	/** What a healthy device may do, on the kinds of link where it can. */
	const MANNERS: { id: SimulatorMode; label: string; on?: RegExp }[] = [
		{ id: 'normal', label: 'Well behaved' },
		{ id: 'hangup', label: 'Hangs up', on: /^tcp$/ },
		{ id: 'echo', label: 'Echoes', on: /^(tcp|serial)$/ },
		{ id: 'chatter', label: 'Chatters', on: /^(tcp|serial)/ },
		{ id: 'late', label: 'Answers late' },
		{ id: 'split', label: 'Splits replies', on: /^(tcp|serial)/ }
	];

	const controller = useController();
	const values = useValues();
	const points = $derived(
		[
			type?.inputs && counted(type.inputs, 'input'),
			type?.outputs && counted(type.outputs, 'output')
		]
			.filter(Boolean)
			.join(' and ')
	);
	const simulate = (mode: SimulatorMode) =>
		attempt(() => controller.call('device.simulate', { device: name, mode }));
</script>

{#if status}
	<dl class="card figures">
		<div>
			<dt>State</dt>
			<dd><HealthBadge {status} /></dd>
		</div>
		<div>
			<dt>Reply time</dt>
			<dd>{status.replyTime === null ? 'None yet' : `${status.replyTime} ms`}</dd>
		</div>
		<div>
			<dt>Sent</dt>
			<dd>{status.sent}</dd>
		</div>
		<div>
			<dt>Received</dt>
			<dd>{status.received}</dd>
		</div>
		{#if status.link.kind === 'serial'}
			<div>
				<dt>Line errors</dt>
				<dd>{status.lineErrors}</dd>
			</div>
		{/if}
		<div class={{ wide: status.lastError }}>
			<dt>Last error</dt>
			<dd>{status.lastError || 'None'}</dd>
		</div>
	</dl>
	{#if status.reason}
		<Notice tone={status.state === 'offline' ? 'danger' : 'info'}>{status.reason}</Notice>
		{#if status.link.kind === 'serial'}<AdapterPicker port={status.link.port} />{/if}
	{/if}
	{#if type?.commands.some((command) => command.name === 'Set Channels')}
		{#key name}<Levels {name} />{/key}
	{/if}
	{#if status.simulator}
		{@const state = Object.entries(status.simulator.state)}
		{@const { mode } = status.simulator}
		{@const answers = mode !== 'silent' && mode !== 'error'}
		<section class="card stack" aria-label="Simulator">
			<div class="cluster">
				<h3 class="spacer">Simulator</h3>
				{#if type?.createSimulator}
					<Tabs
						label="What the simulator does"
						segmented
						tabs={MODES}
						value={answers ? 'normal' : mode}
						onchange={simulate}
					/>
				{/if}
			</div>
			{#if type?.createSimulator && answers}
				<div class="cluster">
					<span class="muted spacer">Manners</span>
					<Tabs
						label="The simulator's manners"
						segmented
						tabs={MANNERS.filter(({ on }) => on?.test(status.link.kind) ?? true)}
						value={mode}
						onchange={simulate}
					/>
				</div>
			{/if}
			{#if state.length > 0}
				<dl class="figures">
					{#each state as [label, value] (label)}
						<div>
							<dt>{label}</dt>
							<dd>{value || '—'}</dd>
						</div>
					{/each}
				</dl>
			{:else if type?.createSimulator}
				<p class="muted">
					Its state shows here once it has had a command. Send one from the Terminal.
				</p>
			{:else}
				<p class="muted">
					It takes messages in silence. To play the device's part, use Receive in the Terminal.
				</p>
			{/if}
		</section>
	{/if}
{:else}
	<Notice>This device starts once the script has no errors.</Notice>
{/if}

{#if points}
	<p>
		It adds {points} to the
		<a href={resolve('/io/')}>I/O lists</a>.
	</p>
{/if}
{#if type?.variables.length}
	<table class="table" aria-label="Device variables">
		<thead><tr><th>Variable</th><th>Value</th><th>Meaning</th></tr></thead>
		<tbody>
			{#each type.variables as variable (variable.name)}
				<tr>
					<th scope="row">{variable.name}</th>
					<td class="mono value">{values.byName(`${name}.${variable.name}`)?.value}</td>
					<td class="muted">{variable.help}</td>
				</tr>
			{/each}
		</tbody>
	</table>
{/if}

<style>
	.figures {
		display: flex;
		flex-wrap: wrap;
		gap: 12px 32px;
	}
	.wide {
		flex-basis: 100%;
	}
	dt {
		color: var(--muted);
		font-size: var(--text-sm);
	}
	dd,
	.value {
		overflow-wrap: anywhere;
	}
	.value {
		width: 30%;
	}
	thead th {
		position: static;
	}
</style>
