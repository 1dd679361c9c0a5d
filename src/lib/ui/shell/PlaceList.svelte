<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import type { CardProblem } from '$lib/card/check';
	import type { ScriptProblem } from '$lib/engine/program';
	import type { ScriptPlace } from '$lib/engine/refactor/references';
	import { describePlace } from '$lib/engine/refactor/search';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import HelpLink from '$lib/ui/help/HelpLink.svelte';
	import { pageOfProblem } from '$lib/ui/help/pages';
	import VirtualList from '$lib/ui/kit/VirtualList.svelte';
	import { goTo, reveal } from '$lib/ui/navigation/go';
	import { screenOfFile } from '$lib/ui/readiness/problems.svelte';

	let {
		label,
		places
	}: { label: string; places: readonly (ScriptPlace | ScriptProblem | CardProblem)[] } = $props();
	const doc = useDocument();
</script>

<VirtualList {label} items={places}>
	{#snippet children(place)}
		{@const { where, what } =
			'path' in place ? { where: place.path, what: '' } : describePlace(doc.script, place)}
		{@const text = 'message' in place ? place.message : what}
		<div class="line">
			<button
				type="button"
				class="choice"
				title={text}
				onclick={() => ('path' in place ? goTo(screenOfFile(place.path)) : reveal(doc, place))}
			>
				{#if 'severity' in place}
					{@const Glyph = place.severity === 'error' ? CircleAlert : TriangleAlert}
					<span
						class="mark"
						data-tone={place.severity === 'error' ? 'danger' : 'warn'}
						role="img"
						aria-label={place.severity}
					>
						<Glyph size={14} />
					</span>
				{/if}
				<span class="where truncate muted">{where}</span>
				<span class="truncate">{text}</span>
			</button>
			{#if 'severity' in place}<HelpLink
					page={pageOfProblem(place)}
					label="Manual for this problem"
				/>{/if}
		</div>
	{/snippet}
</VirtualList>

<style>
	.line {
		display: flex;
		align-items: center;
	}
	.choice {
		flex: 1;
		min-width: 0;
		padding-left: 12px;
	}
	.mark {
		display: flex;
		color: var(--tone);
	}
	.where {
		flex: 0 0 190px;
	}
</style>
