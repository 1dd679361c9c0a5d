<!-- One rule of the plan, as a sentence. -->
<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import { Badge } from '$lib/ui/kit';

	interface Props {
		name: string;
		note?: string;
		/** Absent if the rule is faulty. */
		sentence?: string;
		problems?: string[];
		warnings?: string[];
		missing?: boolean;
		off?: boolean;
		onclick: () => void;
	}
	let {
		name,
		note,
		sentence,
		problems = [],
		warnings = [],
		missing,
		off,
		onclick
	}: Props = $props();
</script>

<li>
	<button class="schedule-row" {onclick}>
		<span class="what">
			<span><strong>{name}</strong>{note && ` · ${note}`}</span>
			<span class="muted">{sentence ?? problems.join(' ')}</span>
			{#each warnings as warning, index (index)}<small>{warning}</small>{/each}
		</span>
		{#if sentence === undefined}
			<Badge tone="danger">Cannot run</Badge>
		{:else if off}
			<Badge>Switched off</Badge>
		{:else if missing}
			<Badge tone="danger">Missing sequence</Badge>
		{:else if warnings.length > 0}
			<Badge tone="warn">Check</Badge>
		{/if}
		<ChevronRight size={16} />
	</button>
</li>
