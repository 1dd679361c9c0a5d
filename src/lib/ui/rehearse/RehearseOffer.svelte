<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { RehearsalOffer } from '$lib/services/rehearse/api';
	import { formatLabel } from '$lib/time/label';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '../document/document.svelte';
	import { attempt, Button, counted, Dialog, IconButton, Notice } from '../kit';

	/** A playhead that is still being dragged needs no answer yet. */
	const SETTLE = 150;

	interface Props {
		sequence: string;
		/** Where the user has put the playhead. */
		frame: number;
		/** Runs from edge to edge, as above a timeline. */
		banner?: boolean;
		/** The offer was taken or dismissed. */
		onclose: () => void;
	}
	let { sequence, frame, banner, onclose }: Props = $props();
	const controller = useController();
	const doc = useDocument();
	let offer = $state.raw<RehearsalOffer>();
	let listing = $state(false);

	const time = $derived(formatLabel(frame, doc.rate));
	const subjects = $derived([...new Set(offer?.changes.map(({ subject }) => subject))]);

	$effect(() => {
		const point = { sequence, frame };
		let wanted = true;
		const timer = setTimeout(async () => {
			// A controller that cannot rehearse, such as a V Series unit, simply offers nothing.
			const answer = await controller.call('rehearse.offer', point).catch(() => undefined);
			if (wanted) offer = answer;
		}, SETTLE);
		return () => {
			wanted = false;
			clearTimeout(timer);
		};
	});

	const apply = () =>
		attempt(async () => {
			await controller.call('rehearse.apply', { sequence, frame });
			onclose();
		});
</script>

{#if offer && offer.changes.length > 0}
	<Notice {banner} title="Bring the stage to {time} of {sequence}?">
		{subjects.length > 3
			? `${subjects.slice(0, 3).join(', ')} and ${counted(subjects.length - 3, 'other')}`
			: subjects.join(', ')}
		would be set. No pulse or one-shot effect fires.
		{#snippet actions()}
			<Button variant="ghost" onclick={() => (listing = true)}>Show changes</Button>
			<Button variant="primary" onclick={apply}>Match the stage</Button>
			<IconButton icon={X} label="Leave the stage as it is" onclick={onclose} />
		{/snippet}
	</Notice>

	<Dialog title="The stage at {time}" width={560} bind:open={listing} onsubmit={apply}>
		<table class="table">
			<thead><tr><th>What</th><th>Will be</th></tr></thead>
			<tbody>
				{#each offer.changes as { subject, text }, index (index)}
					<tr><td>{subject}</td><td>{text}</td></tr>
				{/each}
			</tbody>
		</table>
		{#each offer.leftAlone as { subject, text }, index (index)}
			<Notice tone="warn" title="{subject} is left alone">{text}.</Notice>
		{/each}
		<p class="muted">Fades, blinks and clips move again when the sequence plays.</p>
		{#snippet footer()}
			<Button onclick={() => (listing = false)}>Cancel</Button>
			<Button type="submit" variant="primary">Match the stage</Button>
		{/snippet}
	</Dialog>
{/if}
