<!-- The page that an audience sees. It says nothing unless it has never been set up, or someone presses I. -->
<script lang="ts">
	import { onMount } from 'svelte';
	import { keepAwake } from '$lib/ui/kiosk/awake';
	import { moveWhenItAnswers, partnerOf } from '$lib/ui/kiosk/partner';
	import { Player } from '$lib/ui/playback/player';
	import { ScreenPage } from './page.svelte';
	import SetUp from './SetUp.svelte';

	const query = new URLSearchParams(location.search);
	const name = query.get('name')?.trim() ?? '';

	let stage: HTMLElement;
	let player: Player | undefined;
	let page = $state.raw<ScreenPage>();
	let asked = $state(false);
	const settingUp = $derived(asked || !name || (!!page?.refusal && !page.wasPaired));

	onMount(() => {
		if (!name) return;
		player = new Player(stage, { silent: query.has('muted') });
		page = new ScreenPage(
			name,
			{ key: query.get('key') ?? '', inBrowser: query.has('show') },
			player
		);
		return () => {
			page?.stop();
			player?.dispose();
		};
	});

	onMount(() => navigator.wakeLock && keepAwake(document.createElement('video')));

	const partner = $derived(
		page?.view && (!page.connected || page.view.standby)
			? partnerOf(page.view.look.partners, location.origin)
			: undefined
	);
	$effect(() => {
		// Each controller has its own keys, so this one's is not passed on.
		const kept = new URLSearchParams([...query].filter(([field]) => field !== 'key'));
		if (partner) return moveWhenItAnswers(`${partner}/screen/?${kept}`, 1000);
	});

	function fillDisplay() {
		document.documentElement.requestFullscreen?.().catch(() => {});
	}

	function onkeydown({ key, target, ctrlKey, metaKey }: KeyboardEvent) {
		player?.unblock();
		if (target instanceof HTMLInputElement || ctrlKey || metaKey) return;
		if (key === 'f') fillDisplay();
		if (key === 'i' || key === 'Escape') asked = key === 'i' && !asked;
	}
</script>

<svelte:head><title>{name || 'Screen'} · Cuewright</title></svelte:head>
<svelte:window
	{onkeydown}
	onclick={() => player?.unblock()}
	ondblclick={() => settingUp || fillDisplay()}
	oncontextmenu={(event) => settingUp || event.preventDefault()}
/>

<main class="screen" class:setting-up={settingUp} data-connected={page?.connected ?? false}>
	<div bind:this={stage}></div>
	<!-- A blank video is one more layer to draw, so it is there only where there is no wake lock. -->
	{#if !navigator.wakeLock}<video
			muted
			playsinline
			aria-hidden="true"
			tabindex="-1"
			{@attach keepAwake}
		></video>{/if}
	{#if settingUp}<SetUp {page} />{/if}
</main>

<style>
	:global(html:has(.screen), html:has(.screen) body) {
		overflow: hidden;
		overscroll-behavior: none;
		background: #000;
	}
	.screen {
		position: fixed;
		inset: 0;
		display: grid;
		place-items: center;
		cursor: none;
		touch-action: none;
	}
	.setting-up {
		cursor: auto;
	}
	video {
		position: absolute;
		z-index: -1;
		width: 100%;
		height: 100%;
		opacity: 0.01;
	}
</style>
