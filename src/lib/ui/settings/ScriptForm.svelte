<script lang="ts">
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { askToConfirm, Button, TextField, toast } from '$lib/ui/kit';
	import Section from './Section.svelte';

	let { locked }: { locked?: string } = $props();

	const controller = useController();
	const card = useTopic('card');
	const active = $derived(card.value?.manifest.script ?? '');
	const scripts = $derived(card.value?.files.filter(({ kind }) => kind === 'script') ?? []);
	let script = $state('');

	async function activate() {
		const question = {
			title: `Change to ${script}?`,
			message: 'The show that is running on the unit stops.',
			action: 'Change the script',
			danger: true
		};
		if (!(await askToConfirm(question))) return;
		await controller.call('card.activate', { script: script.trim() });
		toast(`${script} is the active script.`, 'ok');
		script = '';
	}
</script>

<Section
	title="Active script"
	description="Which of the card's scripts the unit runs."
	{locked}
	onsubmit={activate}
>
	<p class="mono">{active || '…'}</p>
	<TextField
		label="Another script on the card"
		placeholder="night.ami"
		suggestions={scripts.map(({ path }) => path)}
		bind:value={script}
	/>
	{#snippet actions()}
		<Button type="submit" disabled={script.trim() === '' || script === active}>
			Make it active
		</Button>
	{/snippet}
</Section>
