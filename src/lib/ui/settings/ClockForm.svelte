<script lang="ts">
	import '$lib/services/clock/api';
	import { wallClock } from '$lib/time/zone';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, TextField, toast } from '$lib/ui/kit';
	import Section from './Section.svelte';

	let { isUnit, locked }: { isUnit: boolean; locked?: string } = $props();

	const controller = useController();
	const clock = useTopic('clock');
	let date = $state('');
	let time = $state('');

	const [today = '', now = ''] = $derived(clock.value?.local.split('T') ?? []);

	async function setTo(local: string) {
		await controller.call('clock.set', { local });
		date = time = '';
		toast('The clock is set.', 'ok');
	}

	const set = () => setTo(`${date || today}T${time ? `${time}:00`.slice(0, 8) : now}`);

	function useThisComputer() {
		if (!isUnit) return controller.call('settings.change', { clockOffset: 0 });
		const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
		return setTo(wallClock(Date.now(), timeZone).toISOString().slice(0, 19));
	}
</script>

<Section
	title="Clock"
	description={isUnit
		? "The unit's own date and time."
		: "The show's own clock. This computer's is never changed."}
	{locked}
	onsubmit={set}
>
	<p>
		<span class="now mono" role="timer" aria-label="The controller's clock">
			{today}
			{now || '…'}
		</span>
		<span class="muted">{clock.value?.zone}</span>
	</p>
	<div class="form-grid">
		<TextField label="New date" type="date" min="1971-01-01" max="2199-12-31" bind:value={date} />
		<TextField label="New time" type="time" step="1" bind:value={time} />
	</div>
	{#snippet actions()}
		{@const typed = Boolean(clock.value && (date || time))}
		<Button type="submit" variant={typed ? 'primary' : 'default'} disabled={!typed}>
			Set the clock
		</Button>
		<Button onclick={() => attempt(useThisComputer)}>Use this computer's time</Button>
	{/snippet}
</Section>

<style>
	.now {
		margin-right: 8px;
		font-size: 20px;
	}
</style>
