<script lang="ts">
	import type { Widget } from '$lib/panels/model';
	import { readingKey } from '$lib/panels/widgets';
	import type { PanelFeed } from './feed.svelte';
	import { fitLabel } from './fit-label';
	import { PanelImage } from './image.svelte';
	import type { Send } from './widget-props';
	import { VIEWS } from './widgets/views';

	interface Props {
		widget: Widget;
		style: string;
		feed: PanelFeed;
		live: boolean;
		enabled: boolean;
		send: Send;
	}
	let { widget, style, feed, live, enabled, send }: Props = $props();

	const View = $derived(VIEWS[widget.kind]);
	const reading = $derived(live ? feed.readings.get(readingKey(widget)) : undefined);
	const picture = new PanelImage(() => ({ feed, path: widget.image }));
	const now = $derived((feed.status?.time ?? 0) * 1000);

	function fit(cell: HTMLElement) {
		void [widget.label, widget.target, live];
		return fitLabel(cell);
	}
</script>

<div class="cell" {style} data-color={widget.color} {@attach fit}>
	<View
		{widget}
		{reading}
		{enabled}
		{send}
		{now}
		controller={feed.controller}
		image={picture.url}
	/>
</div>

<style>
	.cell {
		container-type: size;
		margin: 0.25em;
	}
</style>
