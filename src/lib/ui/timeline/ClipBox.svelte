<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Clock from '@lucide/svelte/icons/clock-alert';
	import { formatLabel } from '$lib/time/label';
	import { counted } from '$lib/ui/kit';
	import ClipWave from './ClipWave.svelte';
	import { pressClip, pressClipEnd } from './pointing';
	import { clipName, fitName, type Clip } from './rules/clips';
	import type { Box } from './rules/pack';
	import { fitView } from './rules/view';
	import { mediaOfRow } from './screen-media';
	import type { TimelineState } from './state.svelte';

	interface Props {
		timeline: TimelineState;
		box: Box<Clip>;
		track: number;
		/** The row last run. */
		ran: number;
		faults: ReadonlyMap<number, string>;
	}
	let { timeline, box, track, ran, faults }: Props = $props();

	/** No element is wider, or starts further off: a long clip is cut outside the view. */
	const FURTHEST = 70_000;

	const clip = $derived(box.items[0]);
	const crowd = $derived(box.items.length > 1);
	const selected = $derived(box.items.some(({ index }) => timeline.selected.has(index)));
	const fault = $derived(box.items.map(({ index }) => faults.get(index)).find(Boolean));
	const preview = $derived(selected ? timeline.preview : undefined);
	const moved = $derived(preview && !preview.stretched ? preview.shift * timeline.scale : 0);
	const length = $derived(clip.length + (preview?.stretched === clip ? preview.shift : 0));

	const x = $derived(Math.round(box.x) - timeline.origin);
	const cut = $derived(Math.max(0, -x - 1000));
	const bar = $derived(crowd ? 0 : Math.min(FURTHEST, length * timeline.scale - cut));
	/** The name of a long clip stays in sight after its start has scrolled away. */
	const indent = $derived(
		bar > clip.labelWidth
			? Math.max(0, Math.min(timeline.scrolled - box.x - cut - moved, bar - clip.labelWidth))
			: 0
	);

	const file = $derived(clip.kind === 'media' ? mediaOfRow(clip.row, timeline.doc) : undefined);

	const nameAfterBar = $derived(
		bar > 0 &&
			bar < clip.labelWidth &&
			(box.width - bar > clip.labelWidth - 1 || bar < box.width - bar)
	);
	const shown = $derived(fitName(clip, nameAfterBar ? box.width - bar : bar || box.width));

	const name = $derived.by(() => {
		const at = formatLabel(clip.start, timeline.rate);
		if (crowd) return `${counted(box.items.length, 'event')} from ${at}`;
		const lasts = clip.length > 0 ? ` for ${formatLabel(clip.length, timeline.rate)}` : '';
		return `${clipName(clip)} at ${at}${lasts}${clip.row.disabled ? ', disabled' : ''}`;
	});
	const notes = $derived([
		fault,
		clip.held && `Its time is ${clip.row.time}, but it waits for the row above.`,
		crowd ? 'Double-click to zoom in.' : clip.row.comment
	]);

	function open(event: MouseEvent) {
		event.stopPropagation();
		const last = box.items.at(-1) ?? clip;
		if (crowd) timeline.view = fitView(timeline.view.width, clip.start, last.start, timeline.rate);
	}
</script>

<!-- svelte-ignore a11y_interactive_supports_focus (the list of lanes has the focus and the keys) -->
<div
	role="option"
	aria-selected={selected}
	aria-label={name}
	title={[name, ...notes].filter(Boolean).join('\n')}
	data-grasp
	class={[
		'clip',
		crowd ? 'crowd' : clip.kind,
		{
			point: bar <= 0 && !crowd,
			off: clip.row.disabled,
			ran: clip.index === ran,
			fault,
			lifted: preview
		}
	]}
	style:left="{x + cut}px"
	style:top="calc({track} * var(--track) + 5px)"
	style:width="{Math.min(FURTHEST, Math.max(box.width - cut, bar))}px"
	style:translate={preview && `${moved}px ${preview.drop ?? 0}px`}
	onpointerdown={(event) => {
		event.stopPropagation();
		pressClip(timeline, event, box.items);
	}}
	ondblclick={open}
>
	{#if bar > 0}<span class="bar" style:width="{bar}px"></span>{/if}
	{#if bar > 0 && file?.audioCodec}<ClipWave
			{timeline}
			{file}
			start={box.x}
			left={box.x + cut}
		/>{/if}
	<span class="name" style:margin-left="{nameAfterBar ? bar : indent}px">
		{#if fault}<CircleAlert size={12} />{:else if clip.held}<Clock size={12} />{/if}
		{#if crowd}
			+{box.items.length.toLocaleString('en')}
		{:else}
			{#if shown.title}<b>{shown.title}</b>{/if}
			{shown.detail}
		{/if}
	</span>
	{#if clip.lengthCell && !crowd && !timeline.sequence.locked}
		<!-- svelte-ignore a11y_no_static_element_interactions (the bracket keys do the same) -->
		<span
			class="end"
			data-resize
			style:left="{Math.max(4, bar - 5)}px"
			onpointerdown={(event) => {
				event.stopPropagation();
				if (event.button === 0) pressClipEnd(timeline, event, clip);
			}}
		></span>
	{/if}
</div>

<style>
	.clip {
		--fill: color-mix(in srgb, var(--lane) 40%, var(--bg));
		position: absolute;
		z-index: 0;
		display: grid;
		grid-template: 100% / 100%;
		height: calc(var(--track) - 3px);
		font-size: var(--text-sm);
		line-height: calc(var(--track) - 3px);
		cursor: grab;
		touch-action: none;
	}
	/* An instant is a diamond, so that only what lasts looks like a bar. Rotating hundreds is slow. */
	.point::after {
		content: '';
		grid-area: 1 / 1;
		align-self: center;
		margin-left: -6px;
		width: 12px;
		height: 12px;
		background:
			conic-gradient(from 134deg at top, var(--lane) 92deg, #0000 0) top / 100% 50% no-repeat,
			conic-gradient(from -46deg at bottom, var(--lane) 92deg, #0000 0) bottom / 100% 50% no-repeat;
	}
	.branch::after {
		border: 1.5px solid var(--lane);
		background: var(--bg);
		rotate: 45deg;
		scale: 0.75;
	}
	.bar {
		z-index: -2;
		grid-area: 1 / 1;
		border-left: 2px solid var(--lane);
		border-radius: 0 4px 4px 0;
		background: var(--fill);
	}
	.clip:hover {
		--fill: color-mix(in srgb, var(--lane) 48%, var(--bg));
	}
	.blink .bar {
		background: repeating-linear-gradient(
			90deg,
			var(--fill) 0 8px,
			color-mix(in srgb, var(--lane) 26%, var(--bg)) 8px 16px
		);
	}
	.name {
		grid-area: 1 / 1;
		justify-self: start;
		padding: 0 4px 0 8px;
		white-space: nowrap;
	}
	.point .name {
		padding-left: 10px;
		background: var(--bg);
	}
	.point:hover .name {
		border-radius: 4px;
		background: var(--hover);
	}
	.crowd .name {
		width: 100%;
		border-left: 4px double var(--lane);
		background: color-mix(in srgb, var(--lane) 16%, var(--bg));
	}
	.name :global(svg) {
		color: var(--warn);
		vertical-align: -2px;
	}
	.fault .name :global(svg) {
		color: var(--danger);
	}
	b {
		font-weight: 600;
	}
	.off {
		--lane: var(--border-strong);
		color: var(--muted);
		text-decoration: line-through;
	}
	.ran .name {
		box-shadow: inset 0 -2px var(--ok);
	}
	[aria-selected='true']:is(.point, .crowd) .name,
	[aria-selected='true'] .bar {
		outline: 2px solid var(--accent);
	}
	[aria-selected='true'].point .name {
		background: var(--accent-soft);
		border-radius: 4px;
		outline-width: 1px;
	}
	.lifted {
		z-index: 2;
		cursor: grabbing;
	}
	.clip:not(:hover, [aria-selected='true']) .end {
		display: none;
	}
	.end {
		position: absolute;
		top: 0;
		width: 9px;
		height: 100%;
		margin-left: -2px;
		cursor: ew-resize;
	}
	.end::after {
		content: '';
		position: absolute;
		inset: 25% auto 25% 0;
		border-left: 2px solid var(--text);
	}
	@media (pointer: coarse) {
		.end {
			width: 22px;
		}
	}
</style>
