<script lang="ts">
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import { untrack } from 'svelte';
	import type { Widget } from '$lib/panels/model';
	import type { OfferedPanel } from '$lib/services/panels/api';
	import { nameKey } from '$lib/text/names';
	import { messageOf } from '$lib/text/problem';
	import type { PanelFeed } from './feed.svelte';
	import Keypad from './Keypad.svelte';
	import KioskBar from './KioskBar.svelte';
	import { forScreen } from './layout';
	import { PanelLock } from './lock';
	import PanelSurface from './PanelSurface.svelte';
	import { partnerOf, seekPartner } from './partner';
	import type { Send } from './widget-props';

	let { panel, feed, live }: { panel: OfferedPanel; feed: PanelFeed; live: boolean } = $props();

	const REFUSAL_SHOWN_FOR = 6000;
	const STATES = {
		booting: 'The controller is starting.',
		halted: 'The controller is halted. Ask a technician to restart the show.',
		standby: 'This controller is standing by. Its partner runs the show.',
		running: ''
	};

	const { path } = untrack(() => panel);
	const lock = untrack(() => new PanelLock(feed.controller, path));
	let pageIndex = $state(0);
	let askingPin = $state(false);
	let refusal = $state('');

	const page = $derived(panel.pages[pageIndex] ?? panel.pages[0]);
	const { revision, locked, hasPin } = $derived(panel);
	const controllerState = $derived(feed.status?.state ?? 'booting');
	const trouble = $derived(
		live ? STATES[controllerState] : 'Connection lost. The controls are off. Reconnecting…'
	);
	const stranded = $derived(!live || controllerState === 'standby');
	/** A page that runs the show itself must stay: to leave would end the standby controller. */
	const runsShow = new URLSearchParams(location.search).has('show');
	const partner = $derived(runsShow ? undefined : partnerOf(panel.addresses, location.origin));

	$effect(() => {
		if (live && locked) lock.resume();
	});
	$effect(() => {
		if (hasPin && !locked) untrack(used);
	});
	$effect(() => (stranded && partner ? seekPartner(partner, path) : undefined));
	$effect(() => {
		if (refusal === '') return;
		const timer = setTimeout(() => (refusal = ''), REFUSAL_SHOWN_FOR);
		return () => clearTimeout(timer);
	});

	function used() {
		if (hasPin) lock.postpone(panel.lockAfter);
	}

	function turnsPage(widget: Widget): boolean {
		return widget.kind === 'button' && widget.action === 'page';
	}

	/** A gesture is sent once, now. Nothing is queued, so nothing can be replayed. */
	function sender(widget: Widget): Send {
		return async (phase, value, text) => {
			used();
			if (turnsPage(widget)) {
				const index = panel.pages.findIndex(({ name }) => nameKey(name) === nameKey(widget.target));
				if (index >= 0) pageIndex = index;
				return true;
			}
			try {
				const gesture = {
					panel: path,
					revision,
					widget: widget.id,
					phase,
					value,
					text,
					beat: feed.beat
				};
				await feed.controller.call('panel.operate', gesture);
				return true;
			} catch (error) {
				if (phase === 'press') refusal = messageOf(error);
				return false;
			}
		};
	}
</script>

<svelte:head><title>{panel.title}</title></svelte:head>
<svelte:window onpointerdown={used} onkeydown={used} />

<KioskBar
	{panel}
	{live}
	bind:pageIndex
	{feed}
	onlock={() => (locked ? (askingPin = true) : lock.lock())}
/>
{#if trouble}
	<p class="banner" role="alert"><TriangleAlert size="1.3em" />{trouble}</p>
{:else if locked}
	<button class="banner locked" onclick={() => (askingPin = true)}>
		Locked. Touch here and enter the PIN to use the controls.
	</button>
{/if}
<main>
	{#key `${revision} ${pageIndex}`}
		{#if page}
			<PanelSurface
				grid={panel}
				{page}
				{feed}
				{live}
				{sender}
				layOut={forScreen}
				enabled={(widget) => turnsPage(widget) || (!trouble && !locked)}
			/>
		{/if}
	{/key}
</main>
{#if refusal && !trouble}<p class="banner refusal" role="alert">{refusal}</p>{/if}
{#if askingPin && live}
	<Keypad
		title="Enter the PIN"
		hint="It unlocks this screen only."
		action="Unlock"
		secret
		enter={(pin) => lock.unlock(pin)}
		onclose={() => (askingPin = false)}
	/>
{/if}

<style>
	main {
		--surface-padding: 0.45em;
		position: relative;
		flex: 1;
	}
	.banner {
		display: flex;
		align-items: center;
		justify-content: center;
		gap: 0.6em;
		min-height: 44px;
		padding: 0.55em 1em;
		border: 0;
		background: var(--danger);
		color: var(--on-fill);
		font-size: 1.05em;
		font-weight: 600;
	}
	.locked {
		background: var(--hover);
		color: var(--text);
		cursor: pointer;
	}
	/* It lies over the panel, so that no button moves under a finger. */
	.refusal {
		position: absolute;
		inset: auto 0 0;
		background: var(--warn);
		pointer-events: none;
	}
</style>
