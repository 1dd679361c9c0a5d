<!-- Adds or changes a show, or opening hours. -->
<script lang="ts" module>
	import type { Entry, Period, Programme } from '$lib/schedule/model';

	export interface Editing {
		item: Entry | Period;
		programme?: Programme;
	}
</script>

<script lang="ts">
	import { untrack } from 'svelte';
	import { compileEntry, compilePeriod } from '$lib/schedule/compile';
	import { parseDay } from '$lib/schedule/days';
	import { describePeriod } from '$lib/schedule/describe';
	import { isSame } from '$lib/schedule/edits';
	import { isPeriod, timedItems } from '$lib/schedule/model';
	import { withItems } from '$lib/schedule/timetables';
	import { Button, Checkbox, Notice, Select, TextField } from '$lib/ui/kit';
	import ChangeDialog from './ChangeDialog.svelte';
	import type { ScheduleEditor } from './editor.svelte';
	import PeriodFields from './PeriodFields.svelte';
	import RuleFields from './RuleFields.svelte';
	import RuleSummary from './RuleSummary.svelte';
	import { LOCAL } from './words';

	let {
		editor,
		editing,
		onclose
	}: { editor: ScheduleEditor; editing: Editing; onclose: () => void } = $props();

	const { item, programme } = untrack(() => editing);
	const present = $derived(timedItems(editor.schedule).find(({ id }) => id === item.id) ?? null);
	/** The version that this person has seen; `null` for a new one. */
	let seen = $state.raw(untrack(() => present));
	let draft = $state.raw<Entry | Period>({ ...item, unread: undefined });
	let saving = $state(false);

	const overtaken = $derived(
		!saving && (seen && present ? !isSame(seen, present) : seen !== present)
	);
	const { place } = $derived(editor.compiled);
	const summary = $derived.by(() => {
		if (!isPeriod(draft)) return compileEntry(draft, editor.compiled, programme);
		const { rule, ...rest } = compilePeriod(draft, editor.compiled, programme);
		return {
			...rest,
			rule: rule?.starts,
			meaning: rule && describePeriod(rule, editor.today, LOCAL)
		};
	});
	const noun = isPeriod(item) ? 'opening hours' : 'show';
	const name = $derived(isPeriod(draft) ? noun : editor.title(draft.sequence));
	const unread = $derived(
		Object.entries(seen?.unread ?? {}).map(([key, text]) => `${key}="${text}"`)
	);

	const onchange = (change: Partial<Entry | Period>) => (draft = { ...draft, ...change });
	const put = (items: (Entry | Period)[]) => withItems(editor.schedule, programme, item.id, items);

	function takeTheirs(theirs: Entry | Period) {
		draft = { ...theirs, unread: undefined };
		seen = theirs;
	}
</script>

<ChangeDialog
	{editor}
	title="{seen ? 'Edit' : noun === 'show' ? 'Add a' : 'Add'} {noun}"
	label="{seen ? 'change' : 'add'} {name}"
	width={680}
	day={parseDay(draft.date)}
	disabled={!summary.rule || overtaken}
	result={() => put([{ ...draft, note: draft.note.trim() }])}
	removal={seen && !overtaken ? { label: name, result: () => put([]) } : undefined}
	bind:saving
	{onclose}
>
	<div class="summary stack">
		{#if overtaken}
			<Notice tone="danger" title="Someone else has just {present ? 'changed' : 'deleted'} this.">
				<div class="cluster">
					{#if present}<Button onclick={() => takeTheirs(present)}>Show their version</Button>{/if}
					<Button onclick={() => (seen = present)}>Keep my version</Button>
				</div>
			</Notice>
		{:else}
			<RuleSummary {...summary} {place} now={editor.now} />
		{/if}
	</div>
	{#if unread.length > 0}
		<Notice tone="warn">
			The file also says {unread.join(' ')}, which cannot be read. Saving drops that.
		</Notice>
	{/if}
	{#if isPeriod(draft)}
		<PeriodFields {editor} period={draft} {onchange} />
	{:else}
		<Select
			label="Show"
			value={draft.sequence}
			options={editor.sequenceOptions}
			error={editor.lacksSequence(draft) ? 'The controller has no such show. Choose another.' : ''}
			onchange={(sequence) => onchange({ sequence })}
		/>
		<RuleFields fields={draft} {place} now={editor.now} inProgramme={!!programme} {onchange} />
	{/if}
	<TextField
		label="Note"
		maxlength={200}
		bind:value={() => draft.note, (note) => onchange({ note })}
	/>
	{#if !programme}
		<Checkbox
			label="Also on days with another programme"
			checked={draft.always}
			onchange={(always) => onchange({ always })}
		/>
	{/if}
	<Checkbox
		label="Also on closed days"
		checked={draft.whenClosed}
		onchange={(whenClosed) => onchange({ whenClosed })}
	/>
	<Checkbox
		label="Switch this off for now"
		checked={draft.disabled}
		onchange={(disabled) => onchange({ disabled })}
	/>
</ChangeDialog>

<style>
	/* The meaning stays in sight while the fields scroll, where there is room for both. */
	@media (min-height: 641px) and (min-width: 600px) {
		.summary {
			position: sticky;
			top: -8px;
			z-index: 1;
			padding-bottom: 4px;
			background: var(--surface);
		}
	}
</style>
