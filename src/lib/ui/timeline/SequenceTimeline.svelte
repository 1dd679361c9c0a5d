<script lang="ts" module>
	import type { View } from './rules/view';

	// eslint-disable-next-line svelte/prefer-svelte-reactivity -- only read as a timeline opens
	const lastViews = new Map<string, View | undefined>();
</script>

<script lang="ts">
	import Fit from '@lucide/svelte/icons/maximize';
	import ZoomIn from '@lucide/svelte/icons/zoom-in';
	import ZoomOut from '@lucide/svelte/icons/zoom-out';
	import * as v from 'valibot';
	import { onDestroy, untrack } from 'svelte';
	import { formatLabel } from '$lib/time/label';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, counted, IconButton, Notice, Preference } from '$lib/ui/kit';
	import { chordOf } from '$lib/ui/kit/chord';
	import RehearseOffer from '$lib/ui/rehearse/RehearseOffer.svelte';
	import { markNow, ZOOM_STEP } from './keys';
	import Palette from './Palette.svelte';
	import { Playhead } from './playhead.svelte';
	import { ReferenceAudio } from './reference.svelte';
	import { clipName } from './rules/clips';
	import Stage from './Stage.svelte';
	import { filmAt } from './screen-media';
	import { TimelineState } from './state.svelte';
	import TimelineToolbar from './TimelineToolbar.svelte';

	const doc = useDocument();
	const viewKey = `${doc.showId}/${doc.sequence?.name}`;
	const timeline = new TimelineState(doc, lastViews.get(viewKey));
	const playhead = new Playhead(timeline);
	const reference = new ReferenceAudio(timeline, playhead);
	const palette = new Preference('timeline.palette', v.boolean(), false);
	onDestroy(() => lastViews.set(viewKey, timeline.fitted ? undefined : timeline.view));

	doc.workspace.scrubbed = scrubbed;
	onDestroy(
		() => doc.workspace.scrubbed === scrubbed && (doc.workspace.scrubbed = () => undefined)
	);
	function scrubbed(screen: string) {
		const frame = playhead.held ?? playhead.movedTo;
		return frame === undefined ? undefined : filmAt(timeline.clips, frame, screen, doc);
	}

	const faults = $derived(
		new Map(
			doc.checker
				.problemsOf('sequences', doc.selection.sequence)
				.flatMap(({ row, message }) => (row === undefined ? [] : [[row, message] as const]))
		)
	);
	const chosen = $derived(timeline.selected.size === 1 ? doc.selection.rows[0] : undefined);
	const hidden = $derived(timeline.clips.length - timeline.shown.length);

	// A row chosen elsewhere, as from a problem or the log, is brought into sight.
	$effect(() => {
		const index = chosen ?? -1;
		untrack(() => {
			const clip = timeline.clips[index];
			const { left, width, scale } = timeline.view;
			const end = clip ? clip.start + Math.max(clip.length, clip.labelWidth / scale) : 0;
			if (clip && (end < left || clip.start > left + width / scale)) timeline.reveal(clip.start);
		});
	});

	const summary = $derived.by(() => {
		const clip = timeline.clips[chosen ?? -1];
		if (reference.loading) return 'Reading the audio…';
		if (timeline.selected.size > 1) return `${counted(timeline.selected.size, 'event')} selected`;
		if (!clip) return `Cursor at ${formatLabel(timeline.cursor.frame, timeline.rate)}`;
		const note = faults.get(clip.index) ?? (clip.held ? 'It waits for the row above.' : '');
		const time = formatLabel(clip.start, timeline.rate);
		return `Row ${clip.index + 1}: ${clipName(clip)} at ${time}. ${note}`;
	});

	/** M marks the moment wherever the focus is, since the hand that pressed Play has moved it. */
	function mark(event: KeyboardEvent) {
		const { target, repeat } = event;
		if (chordOf(event) !== 'M' || repeat) return;
		const typing = target instanceof Element && target.closest('input, textarea, select, dialog');
		if (!typing) markNow(timeline, playhead);
	}
</script>

<svelte:window onkeydown={mark} />

<div class="timeline">
	<TimelineToolbar {timeline} {playhead} {reference} bind:palette={palette.value} />
	{#if timeline.sequence.clock === 'logical'}
		<Notice banner tone="neutral">
			A logical sequence ignores times: its rows run in list order, held only by Delay.
			{#snippet actions()}
				<Button
					onclick={() =>
						doc.editSequence('change clock', (draft) => void (draft.clock = 'internal'))}
				>
					Make it timed
				</Button>
			{/snippet}
		</Notice>
	{/if}
	<div class="middle">
		{#if palette.value}<Palette {timeline} />{/if}
		<Stage {timeline} {playhead} {reference} {faults} />
	</div>
	{#if playhead.movedTo !== undefined}
		<RehearseOffer
			banner
			sequence={timeline.sequence.name}
			frame={playhead.movedTo}
			onclose={() => (playhead.movedTo = undefined)}
		/>
	{/if}
	<div class="foot muted">
		<span class="truncate spacer" role="status">{summary}</span>
		{#if hidden > 0}<span>{counted(hidden, 'event')} in hidden groups</span>{/if}
		<IconButton
			icon={ZoomOut}
			label="Zoom out"
			shortcut="−"
			onclick={() => timeline.zoom(1 / ZOOM_STEP)}
		/>
		<IconButton
			icon={ZoomIn}
			label="Zoom in"
			shortcut="+"
			onclick={() => timeline.zoom(ZOOM_STEP)}
		/>
		<IconButton icon={Fit} label="Zoom to fit" shortcut="0" onclick={() => timeline.fit()} />
	</div>
</div>

<style>
	.timeline,
	.middle {
		display: flex;
		flex: 1;
		min-width: 0;
		min-height: 0;
	}
	.timeline {
		flex-direction: column;
		height: 100%;
	}
	.foot {
		display: flex;
		align-items: center;
		padding: 0 4px 1px 12px;
		background: var(--surface);
		font-size: var(--text-sm);
		white-space: nowrap;
	}
</style>
