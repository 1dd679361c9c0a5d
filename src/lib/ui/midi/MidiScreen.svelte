<script lang="ts">
	import KeyboardMusic from '@lucide/svelte/icons/keyboard-music';
	import { resolve } from '$app/paths';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { Badge, EmptyState, Page, type Tone } from '../kit';
	import MidiAccess from './MidiAccess.svelte';
	import MidiPort from './MidiPort.svelte';

	const STATES: Record<string, [string, Tone]> = {
		simulated: ['Simulated', 'neutral'],
		connecting: ['Connecting', 'info'],
		online: ['Online', 'ok'],
		offline: ['Offline', 'warn']
	};

	const midi = useTopic('midi');
	const devices = useTopic('devices');

	const users = $derived(
		(devices.value ?? []).flatMap((device) =>
			device.link.kind === 'midi' ? [{ ...device, port: device.link.port }] : []
		)
	);
	const ports = $derived([...new Set(users.map(({ port }) => port))].sort());
</script>

<Page
	title="MIDI"
	description="Which of this computer's MIDI devices each port of the script uses."
>
	{#if devices.value && ports.length === 0}
		<EmptyState
			icon={KeyboardMusic}
			title="This script has no MIDI devices"
			message="Add a Generic MIDI or MIDI Show Control device, then choose its interface here. MIDI timecode is on the Timecode screen."
		>
			<a class="button" href={resolve('/devices/')}>Go to Devices</a>
		</EmptyState>
	{:else if midi.value}
		<div class="stack ports">
			<MidiAccess midi={midi.value} />
			{#each ports as port (port)}
				<section class="card stack" aria-label={port}>
					<h2 class="mono">{port}</h2>
					<MidiPort {port} midi={midi.value} />
					{#each users.filter((user) => user.port === port) as { name, state, reason } (name)}
						{@const [word, tone] = STATES[state] ?? [state, 'neutral']}
						<div class="cluster">
							<strong>{name}</strong>
							<Badge {tone}>{word}</Badge>
							<span class="muted">{reason}</span>
						</div>
					{/each}
				</section>
			{/each}
		</div>
	{/if}
</Page>

<style>
	.ports {
		max-width: 720px;
	}
</style>
