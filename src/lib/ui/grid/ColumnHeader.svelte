<script lang="ts">
	import { columnTitle, type Column } from '$lib/script/edit/cells';
	import type { Parameter } from '$lib/values/parameter';
	import { describeParameter } from '$lib/ui/wizards/parameters';

	interface Props {
		column: Column;
		/** What the selected event keeps in this column. */
		parameter?: Parameter;
		/** No width gives the column its usual one back. */
		onresize: (width?: number) => void;
	}
	let { column, parameter, onresize }: Props = $props();

	const NARROWEST = 48;
	let header: HTMLElement;

	function drag(event: PointerEvent & { currentTarget: HTMLElement }) {
		if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
		onresize(Math.max(NARROWEST, Math.round(event.clientX - header.getBoundingClientRect().left)));
	}
</script>

<div
	role="columnheader"
	data-title={columnTitle(column)}
	title={parameter && `${columnTitle(column)}: ${parameter.help}`}
	bind:this={header}
>
	{#if column === 'disabled'}
		<abbr title="Disabled">D</abbr>
	{:else}
		{#if parameter}<b>
				{describeParameter({ ...parameter, optional: false }, 0)}
			</b>{:else}{columnTitle(column)}{/if}
		<span
			aria-hidden="true"
			onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
			onpointermove={drag}
			ondblclick={() => onresize()}
		></span>
	{/if}
</div>

<style>
	div {
		position: relative;
	}
	b {
		color: var(--text);
		font-weight: 500;
	}
	abbr {
		text-decoration: none;
	}
	span {
		position: absolute;
		inset: 0 0 0 auto;
		width: 7px;
		cursor: col-resize;
		touch-action: none;
	}
	span:hover {
		box-shadow: inset -2px 0 var(--accent);
	}
</style>
