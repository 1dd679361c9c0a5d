<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import { describeRule } from '$lib/schedule/describe';
	import type { Entry } from '$lib/schedule/model';
	import { Badge, EmptyState } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';

	let { editor, onedit }: { editor: ScheduleEditor; onedit: (entry: Entry) => void } = $props();
</script>

{#if editor.compiled.entries.length === 0}
	<EmptyState title="No entries yet" message="Choose Add entry to start a show at a set time." />
{:else}
	<ul class="schedule-rows" aria-label="Entries">
		{#each editor.compiled.entries as { entry, rule, problems } (entry.id)}
			<li>
				<button class="schedule-row" onclick={() => onedit(entry)}>
					<span class="what">
						<span>
							<strong>{entry.sequence || 'No sequence'}</strong>{entry.note && ` · ${entry.note}`}
						</span>
						<span class="muted">
							{rule ? describeRule(rule, editor.today) : problems.join(' ')}
						</span>
					</span>
					{#if !rule}
						<Badge tone="danger">Cannot run</Badge>
					{:else if editor.lacksSequence(entry)}
						<Badge tone="danger">Missing sequence</Badge>
					{:else if entry.disabled}
						<Badge>Switched off</Badge>
					{/if}
					<ChevronRight size={16} />
				</button>
			</li>
		{/each}
	</ul>
{/if}
