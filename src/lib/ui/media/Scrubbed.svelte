<!-- One frame of a film, which keeps up with a playhead as well as its decoder can. -->
<script lang="ts">
	import type { MediaFile } from '$lib/media/files';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { mediaOf } from '$lib/ui/playback/sources';

	const props: { file: MediaFile; seconds: number } = $props();

	const source = mediaOf(useController());
	const file = $derived(props.file);
	let video = $state<HTMLVideoElement>();
	let src = $state<string>();

	$effect(() => {
		const wanted = file;
		const url = Promise.resolve(source(wanted)).then((place) =>
			typeof place === 'string' ? place : URL.createObjectURL(place)
		);
		url.then(
			(address) => wanted === file && (src = address),
			() => {}
		);
		return () => void url.then(URL.revokeObjectURL, () => {});
	});

	function seek() {
		const rate = file.framesPerSecond || 30;
		const time = (Math.floor(props.seconds * rate + 0.01) + 0.5) / rate;
		if (
			video &&
			!video.seeking &&
			Math.abs(video.currentTime - time) > 0.25 / rate &&
			time < video.duration
		)
			video.currentTime = time;
	}
	$effect(seek);
</script>

<video
	bind:this={video}
	{src}
	muted
	preload="auto"
	aria-label="{file.name} at the playhead"
	onloadedmetadata={seek}
	onseeked={seek}
></video>

<style>
	video {
		position: absolute;
		inset: 0;
		width: 100%;
		height: 100%;
		background: #000;
	}
</style>
