<script lang="ts">
	import '$lib/v-series/api';
	import { PROGRAMMER_BAUDS } from '$lib/v-series/programmer';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { attempt, Notice, Select } from '$lib/ui/kit';
	import AdapterPicker from '$lib/ui/ports/AdapterPicker.svelte';
	import AllowAdapter from '$lib/ui/ports/AllowAdapter.svelte';
	import Section from './Section.svelte';

	const OFF = 0;
	const SPEEDS = [
		{ value: OFF, label: 'Off' },
		...PROGRAMMER_BAUDS.map((value) => ({ value, label: `${value} baud` }))
	];

	const controller = useController();
	const port = useTopic('programmer');
	const listen = (baud: number) =>
		attempt(() => controller.call('programmer.listen', { baud: baud || null }));
</script>

<Section
	title="Programmer port"
	description="Lets a control system send V Series commands to this show."
>
	<div class="form-grid">
		<AdapterPicker port="programmer" label="Adapter" />
		<Select label="Speed" options={SPEEDS} value={port.value?.baud ?? OFF} onchange={listen} />
	</div>
	{#if port.value?.open}
		<Notice tone="ok">Listening for commands.</Notice>
	{:else if port.value?.reason}
		<Notice tone="warn">{port.value.reason}</Notice>
	{/if}
	{#snippet actions()}<AllowAdapter />{/snippet}
</Section>
