<!-- Every rule as a sentence: the hours, the shows inside them, and then the special days. -->
<script lang="ts">
	import ChevronLeft from '@lucide/svelte/icons/chevron-left';
	import Plus from '@lucide/svelte/icons/plus';
	import { compileDays } from '$lib/schedule/compile';
	import type { DayChoice } from '$lib/schedule/day-choice';
	import { describeDays, describeHours } from '$lib/schedule/describe';
	import type { Days, Programme } from '$lib/schedule/model';
	import type { Rule } from '$lib/schedule/rule';
	import { withProgramme } from '$lib/schedule/timetables';
	import { askForText, attempt, Button, Checkbox, counted } from '$lib/ui/kit';
	import DaysDialog from './DaysDialog.svelte';
	import type { ScheduleEditor } from './editor.svelte';
	import ProgrammeDialog from './ProgrammeDialog.svelte';
	import RuleRow from './RuleRow.svelte';
	import type { Editing } from './TimedDialog.svelte';
	import Timetable from './Timetable.svelte';
	import { LOCAL } from './words';

	let { editor, onedit }: { editor: ScheduleEditor; onedit: (editing: Editing) => void } = $props();

	let openId = $state('');
	let showsPast = $state(false);
	let adding = $state(false);
	let editing = $state.raw<{ days?: Days }>();

	const programme = $derived(editor.schedule.programmes.find(({ id }) => id === openId));
	const isOver = (rule: DayChoice | Rule | undefined) =>
		!!rule && ('repeat' in rule && rule.repeat === 'none' ? rule.first : rule.last) < editor.today;
	const lists = (rule: DayChoice | undefined) => showsPast || !isOver(rule);
	const chosenDays = $derived(
		(programme?.on ?? editor.schedule.closed).map((days) => ({
			days,
			...compileDays(programme ? 'on' : 'closed', days)
		}))
	);
	const hasPast = $derived(
		chosenDays.some(({ choice }) => isOver(choice)) ||
			editor.shown.entries.some(({ rule }) => isOver(rule)) ||
			editor.shown.periods.some(({ rule }) => isOver(rule?.starts))
	);

	function summaryOf(of: Programme): string {
		const coming = editor.compiled.days.programmes.filter(
			({ programme, choice }) => programme === of && !isOver(choice)
		);
		const when = coming.slice(0, 2).map(({ choice }) => describeDays(choice, editor.today, LOCAL));
		if (coming.length > 2) when.push(`and ${coming.length - 2} more`);
		const hours = editor.opening.flatMap(({ programme, rule }) =>
			programme === of ? describeHours(rule, LOCAL) : []
		);
		return `${when.join('; ') || 'No day to come'}${hours[0] ? `, from ${hours[0]}` : ''}`;
	}

	function faultsOf(of: Programme): string[] {
		const items = [...editor.compiled.entries, ...editor.compiled.periods];
		const count =
			items.filter(({ programme, rule }) => programme === of && !rule).length +
			of.on.filter((days) => !compileDays('on', days).choice).length;
		return count > 0 ? [`${counted(count, 'rule')} in it cannot run.`] : [];
	}

	async function rename({ id, name: value }: Programme) {
		const name = await askForText({ title: 'Rename', label: 'Name', action: 'Rename', value });
		if (!name?.trim()) return;
		const renamed = withProgramme(editor.schedule, id, () => ({
			name: name.trim(),
			unread: undefined
		}));
		await editor.change(`rename ${value}`, renamed);
	}

	function remove({ id, name }: Programme) {
		const programmes = editor.schedule.programmes.filter((each) => each.id !== id);
		return editor.remove(name, { ...editor.schedule, programmes });
	}
</script>

{#snippet daysRows()}
	{#each chosenDays.filter( ({ choice }) => lists(choice) ) as { days, choice, problems, warnings }, index (index)}
		<RuleRow
			name={programme?.name ?? 'Closed'}
			note={days.note}
			sentence={choice && describeDays(choice, editor.today, LOCAL)}
			{problems}
			{warnings}
			onclick={() => (editing = { days })}
		/>
	{/each}
{/snippet}

<div class="plan">
	{#if programme}
		<div class="cluster">
			<Button icon={ChevronLeft} onclick={() => (openId = '')}>Back</Button>
			<strong class="spacer truncate">{programme.name}</strong>
			<Button variant="ghost" onclick={() => attempt(() => rename(programme))}>Rename</Button>
			<Button variant="ghost" onclick={() => attempt(() => remove(programme))}>Delete</Button>
		</div>
	{/if}
	<Timetable {editor} {programme} {lists} {onedit} />
	<section class="schedule-section">
		<div class="cluster">
			<h2>{programme ? 'Its days' : 'Special days'}</h2>
			<div class="cluster">
				{#if !programme}
					<Button icon={Plus} onclick={() => (adding = true)}>Add a programme</Button>
				{/if}
				<Button icon={Plus} onclick={() => (editing = {})}>
					{programme ? 'Add days' : 'Add closed days'}
				</Button>
			</div>
		</div>
		{#if chosenDays.some( ({ choice }) => lists(choice) ) || (!programme && editor.schedule.programmes.length > 0)}
			<ul class="schedule-rows" aria-label="Special days">
				{#each programme ? [] : editor.schedule.programmes as each (each.id)}
					<RuleRow
						name={each.name || 'Programme'}
						sentence={each.unread ? undefined : summaryOf(each)}
						problems={['Its line in the file has a fault. Rename it to mend that.']}
						warnings={faultsOf(each)}
						onclick={() => (openId = each.id)}
					/>
				{/each}
				{@render daysRows()}
			</ul>
		{:else if !programme}
			<p class="muted">
				A programme gives some days their own hours and shows, such as a late opening.
			</p>
		{/if}
	</section>
	{#if hasPast}<Checkbox label="Show what is over too" bind:checked={showsPast} />{/if}
</div>

{#if adding}<ProgrammeDialog {editor} onclose={() => (adding = false)} />{/if}
{#if editing}
	<DaysDialog {editor} {programme} days={editing.days} onclose={() => (editing = undefined)} />
{/if}

<style>
	.plan {
		display: flex;
		flex-direction: column;
		gap: 24px;
		padding: 4px 0 16px;
	}
</style>
