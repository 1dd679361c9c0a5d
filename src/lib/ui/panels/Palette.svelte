<script lang="ts">
	import Gauge from '@lucide/svelte/icons/gauge';
	import Hash from '@lucide/svelte/icons/hash';
	import Heading from '@lucide/svelte/icons/heading';
	import HeartPulse from '@lucide/svelte/icons/heart-pulse';
	import Hourglass from '@lucide/svelte/icons/hourglass';
	import Image from '@lucide/svelte/icons/image';
	import Lightbulb from '@lucide/svelte/icons/lightbulb';
	import MessageSquare from '@lucide/svelte/icons/message-square';
	import Monitor from '@lucide/svelte/icons/monitor';
	import Pointer from '@lucide/svelte/icons/pointer';
	import Puzzle from '@lucide/svelte/icons/puzzle';
	import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
	import SquareCheck from '@lucide/svelte/icons/square-check';
	import Timer from '@lucide/svelte/icons/timer';
	import Tv from '@lucide/svelte/icons/tv';
	import Type from '@lucide/svelte/icons/type';
	import { WIDGET_KINDS, type WidgetKind } from '$lib/panels/model';
	import { WIDGETS } from '$lib/panels/widgets';
	import { Button, type Icon } from '$lib/ui/kit';

	let { onadd }: { onadd: (kind: WidgetKind) => void } = $props();

	const ICONS: Record<WidgetKind, Icon> = {
		button: Pointer,
		lamp: Lightbulb,
		text: Type,
		slider: SlidersHorizontal,
		number: Hash,
		progress: Gauge,
		countdown: Timer,
		display: Monitor,
		health: HeartPulse,
		heading: Heading,
		image: Image,
		clock: Hourglass,
		hints: MessageSquare,
		puzzle: Puzzle,
		check: SquareCheck,
		screen: Tv
	};
</script>

<div role="group" aria-label="Add a widget">
	{#each WIDGET_KINDS as kind (kind)}
		<Button variant="ghost" icon={ICONS[kind]} onclick={() => onadd(kind)}>
			{WIDGETS[kind].title}
		</Button>
	{/each}
</div>

<style>
	div {
		display: flex;
		flex-wrap: wrap;
		padding: 4px 8px;
		border-bottom: 1px solid var(--border);
	}
	div :global(.button) {
		padding: 0 7px;
	}
</style>
