<script lang="ts">
	import type { MidiDevices } from '$lib/services/midi/api';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, Notice } from '../kit';

	let { midi }: { midi: MidiDevices } = $props();
	const controller = useController();
	const request = () => attempt(() => controller.call('midi.request', {}));
</script>

{#if midi.access === 'failed'}
	<Notice tone="warn">
		{midi.fault}
		{#snippet actions()}<Button onclick={request}>Try again</Button>{/snippet}
	</Notice>
{:else if midi.access === 'asking'}
	<Notice>The browser is asking whether Cuewright may use MIDI.</Notice>
{:else if midi.access === 'off'}
	<div><Button onclick={request}>Find MIDI devices</Button></div>
{:else if midi.inputs.length + midi.outputs.length === 0}
	<Notice>No MIDI device is plugged in. One will appear here as soon as it is.</Notice>
{/if}
