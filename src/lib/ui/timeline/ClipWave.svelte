<script lang="ts">
	import type { MediaFile } from '$lib/media/files';
	import { framesToMilliseconds } from '$lib/time/rate';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { mediaOf } from '$lib/ui/playback/sources';
	import { peakBetween, type Peaks } from './rules/peaks';
	import { peaksOf } from './screen-media';
	import type { TimelineState } from './state.svelte';

	interface Props {
		timeline: TimelineState;
		file: MediaFile;
		/** In pixels from frame 0: where the clip begins, and where its element does. */
		start: number;
		left: number;
	}
	let { timeline, file, start, left }: Props = $props();

	const STEP = 2;
	const source = mediaOf(useController());

	function bars(peaks: Peaks): string {
		const secondAt = (x: number) =>
			framesToMilliseconds((x - start) / timeline.scale, timeline.rate) / 1000;
		let path = '';
		for (
			let x = Math.max(left, timeline.drawnFrom);
			x < timeline.drawnTo && secondAt(x) < peaks.seconds;
			x += STEP
		) {
			const height = Math.max(
				0.5,
				Math.round(peakBetween(peaks, secondAt(x), secondAt(x + STEP)) * 10)
			);
			path += `M${x - left} ${-height}v${2 * height}`;
		}
		return path;
	}
</script>

{#await peaksOf(file, source) then peaks}
	{#if peaks}<svg aria-hidden="true" data-waveform><path d={bars(peaks)} /></svg>{/if}
{/await}

<style>
	svg {
		position: absolute;
		top: 50%;
		left: 0;
		width: 1px;
		height: 1px;
		stroke: color-mix(in srgb, var(--lane) 75%, var(--bg));
		stroke-width: 1.3;
		overflow: visible;
		pointer-events: none;
		z-index: -1;
	}
</style>
