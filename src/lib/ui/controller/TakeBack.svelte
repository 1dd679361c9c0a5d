<script lang="ts">
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import type { ControllerLink } from './link.svelte';
	import '$lib/services/send/api';
	import { askToConfirm, attempt, Button, counted, formatMoment, toast } from '$lib/ui/kit';
	import { useTopic } from './context.svelte';

	const { controller }: { controller: ControllerLink } = $props();
	// svelte-ignore state_referenced_locally
	const sent = useTopic('card.sent', controller);

	async function takeBack() {
		if (!sent.value) return;
		const { id, time, by, paths } = sent.value;
		const files = paths.length > 5 ? counted(paths.length, 'file') : paths.join(', ');
		const message = `${formatMoment(time)}, from ${by}: ${files}. What others have changed since then stays. The running show changes at once.`;
		if (
			!(await askToConfirm({
				title: 'Take back the last Send?',
				message,
				action: 'Take it back',
				danger: true
			}))
		)
			return;
		await attempt(async () => {
			await controller.call('card.takeBack', { id });
			toast('The Send was taken back.', 'ok');
		});
	}
</script>

{#if sent.value}
	<Button icon={Undo2} title="Undo the last Send on the host" onclick={takeBack}>Take back</Button>
{/if}
