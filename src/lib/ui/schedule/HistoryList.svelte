<!-- One day's firings and changes, latest first. -->
<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import { formatDay, type Day } from '$lib/schedule/days';
	import { wallTime } from '$lib/schedule/wall-time';
	import { outcomeOf } from '$lib/services/schedule/outcome';
	import { attempt, Badge, Button, Checkbox, download, EmptyState } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import { inLocale, shortMoment } from './words';

	let { editor, day }: { editor: ScheduleEditor; day: Day } = $props();

	const ROWS_AT_ONCE = 100;
	let limit = $state(ROWS_AT_ONCE);
	let onlyTrouble = $state(false);

	const history = $derived(
		editor.history.filter(({ sequence, period }) => period || !editor.isReserved(sequence))
	);
	const lines = $derived.by(() => {
		const firings = history.map((item) => ({
			...outcomeOf(item),
			time: item.due,
			name: editor.title(item.sequence)
		}));
		if (onlyTrouble)
			return firings.filter(({ tone }) => tone === 'warn' || tone === 'danger').reverse();
		const changes = editor.changes.map(({ time, by, text }) => ({
			time,
			name: by,
			reason: text,
			label: 'Change',
			tone: 'neutral' as const
		}));
		const [clock, chosen] = [wallTime(editor.zone), day];
		return [...firings, ...changes]
			.filter(({ time }) => clock.dayAt(time) === chosen)
			.sort((a, b) => a.time - b.time)
			.reverse();
	});

	async function report() {
		const { writeDayReport } = await import('$lib/services/schedule/report');
		const { zone, changes } = editor;
		const text = writeDayReport({
			day,
			zone,
			history,
			changes,
			title: (name) => editor.title(name)
		});
		download(`report-${formatDay(day)}.csv`, text, 'text/csv');
	}
</script>

<div class="cluster">
	<div class="spacer">
		<Checkbox label="Only what went wrong, on any day" bind:checked={onlyTrouble} />
	</div>
	<Button icon={Download} onclick={() => attempt(report)}>Day's report</Button>
</div>
{#if lines.length === 0}
	<EmptyState
		title="Nothing to show"
		message="What ran, what was missed and why, and who changed what, is listed here."
	/>
{:else}
	<ul class="schedule-rows" aria-label="History">
		{#each lines.slice(0, limit) as { time, name, reason, label, tone }, index (index)}
			<li class="schedule-row">
				<span class="what">
					<strong>{name}</strong>
					<span class="muted">
						{shortMoment(time - (time % 1000), editor.zone, editor.today)} · {inLocale(
							reason,
							editor.today
						)}
					</span>
				</span>
				<Badge {tone}>{label}</Badge>
			</li>
		{/each}
	</ul>
	{#if lines.length > limit}<Button onclick={() => (limit += ROWS_AT_ONCE)}>Show more</Button>{/if}
{/if}
