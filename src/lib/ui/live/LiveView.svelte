<script lang="ts">
	import { Notice } from '$lib/ui/kit';
	import FrontPanel from './FrontPanel.svelte';
	import { FEATURES, useLimitList } from './limits';
	import LogView from './LogView.svelte';
	import SequenceList from './SequenceList.svelte';
	import Watches from './Watches.svelte';

	interface Props {
		/** Given where the running script is also the one being edited. */
		onlocate?: (source: { sequence: number; row: number }) => void;
	}
	let { onlocate }: Props = $props();
	const limitList = useLimitList();
	const limits = $derived(limitList());
</script>

{#if limits.length > 0}
	<Notice banner tone="neutral">
		<details>
			<summary>
				Not available on this connection: {limits
					.map(({ feature }) => FEATURES[feature])
					.join(', ')}
			</summary>
			<ul>
				{#each limits as { feature, reason } (feature)}
					<li><strong>{FEATURES[feature]}.</strong> {reason}</li>
				{/each}
			</ul>
		</details>
	</Notice>
{/if}

<div class="frame">
	<div class="live">
		<section aria-label="Sequences">
			<h2 class="caption">Sequences</h2>
			<SequenceList {onlocate} />
		</section>
		<section class="panel" aria-label="Front panel">
			<h2 class="caption">Front panel</h2>
			<FrontPanel />
		</section>
		<section aria-label="Watches">
			<h2 class="caption">Watches</h2>
			<Watches />
		</section>
		<section aria-label="Log">
			<h2 class="caption">Log</h2>
			<LogView {onlocate} />
		</section>
	</div>
</div>

<style>
	.frame {
		container-type: inline-size;
		flex: 1;
		min-height: 0;
		overflow: auto;
	}
	.live {
		display: grid;
		grid-template: repeat(2, minmax(240px, 1fr)) / minmax(340px, 1fr) minmax(0, 2fr);
		gap: 1px;
		height: 100%;
		background: var(--border);
	}
	section {
		display: flex;
		flex-direction: column;
		min-width: 0;
		min-height: 0;
		background: var(--bg);
	}
	h2 {
		padding: 8px 12px 2px;
		background: var(--surface);
	}
	.panel h2 {
		padding-bottom: 8px;
		border-bottom: 1px solid var(--border);
	}
	summary {
		cursor: pointer;
	}
	ul {
		padding: 4px 0 4px 18px;
	}
	@container (width < 760px) {
		.live {
			grid-template: auto auto auto auto / 100%;
			height: auto;
		}
		section:not(.panel) {
			height: 340px;
		}
	}
</style>
