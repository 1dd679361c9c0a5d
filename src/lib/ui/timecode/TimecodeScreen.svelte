<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import type { TimecodeRouting } from '$lib/services/timecode/routing';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, Notice, Page } from '../kit';
	import ClockCard from './ClockCard.svelte';
	import ExportDialog from './ExportDialog.svelte';
	import InputCard from './InputCard.svelte';
	import OutputCard from './OutputCard.svelte';
	import RehearseHere from './RehearseHere.svelte';
	import ScriptCard from './ScriptCard.svelte';

	const controller = useController();
	const status = useTopic('timecode');
	const routing = useTopic('timecode.wiring');
	const audio = useTopic('timecode.audio');
	const midi = useTopic('midi');
	let exporting = $state(false);

	const wire = (change: Partial<TimecodeRouting>) =>
		attempt(() => controller.call('timecode.wire', change));
</script>

<Page title="Timecode" description="Chase LTC or MTC from outside, or generate it.">
	{#snippet actions()}
		<Button icon={Download} onclick={() => (exporting = true)}>Export WAV…</Button>
	{/snippet}
	<div class="stack">
		{#if audio.value?.heldBack}
			<Notice tone="warn" title="The browser is holding audio back">
				LTC starts when someone clicks, or presses a key, in the tab that runs the show.
			</Notice>
		{/if}
		{#if status.value}
			{@const { incoming, rate } = status.value}
			<ClockCard status={status.value} />
			<RehearseHere status={status.value} />
			{#if incoming?.rateDiffers}
				<Notice
					tone="warn"
					title="Timecode is coming in at {incoming.rate} fps, but the script is at {rate}"
				>
					Cues follow its hours, minutes and seconds, but may miss their exact frame. Set the script
					and the source to one rate.
				</Notice>
			{/if}
		{/if}
		<div class="cards">
			{#if routing.value && audio.value && midi.value}
				{@const shared = { routing: routing.value, audio: audio.value, midi: midi.value, wire }}
				<InputCard {...shared} />
				<OutputCard {...shared} held={status.value?.outputHeld ?? ''} />
			{/if}
			<ScriptCard generates={status.value?.generates ?? false} />
		</div>
	</div>
</Page>

{#if exporting}<ExportDialog onclose={() => (exporting = false)} />{/if}

<style>
	.cards {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(250px, 1fr));
		gap: 12px;
	}
	.cards :global(.form-grid) {
		grid-template-columns: repeat(auto-fit, minmax(max(104px, 40%), 1fr));
	}
</style>
