<script lang="ts">
	import Trash2 from '@lucide/svelte/icons/trash-2';
	import { untrack } from 'svelte';
	import { compileEntry } from '$lib/schedule/compile';
	import { isSame } from '$lib/schedule/edits';
	import type { Entry } from '$lib/schedule/model';
	import { attempt, Button, Checkbox, Notice, Select, TextField, toast } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import FormDialog from './FormDialog.svelte';
	import RuleFields from './RuleFields.svelte';
	import RuleSummary from './RuleSummary.svelte';

	let { editor, entry, onclose }: { editor: ScheduleEditor; entry: Entry; onclose: () => void } =
		$props();

	const present = $derived(editor.schedule.entries.find(({ id }) => id === entry.id) ?? null);
	/** The version that this person has seen; `null` for a new entry. */
	let seen = $state.raw(untrack(() => present));
	let draft = $state(untrack(() => ({ ...entry })));
	let saving = $state(false);

	const overtaken = $derived(
		!saving && (seen && present ? !isSame(seen, present) : seen !== present)
	);
	const { place } = $derived(editor.compiled);
	const { rule, problems } = $derived(compileEntry(draft, editor.compiled));

	async function save() {
		saving = true;
		const label = `${seen ? 'change' : 'add'} ${draft.sequence}`;
		const after = { ...draft, note: draft.note.trim() };
		await editor
			.edit(label, { kind: 'entry', before: seen, after })
			.finally(() => (saving = false));
	}

	async function remove(before: Entry) {
		const index = editor.schedule.entries.findIndex(({ id }) => id === before.id);
		const edit = { kind: 'entry', before, after: null, index } as const;
		const undo = editor.undo.bind(editor, edit);
		const removed = editor.edit(`delete ${before.sequence}`, edit);
		onclose();
		await removed;
		toast(`The entry for ${before.sequence} was deleted.`, 'info', { label: 'Undo', run: undo });
	}

	function takeTheirs(theirs: Entry) {
		draft = { ...theirs };
		seen = theirs;
	}
</script>

<FormDialog
	title={seen ? 'Edit entry' : 'Add entry'}
	action="Save"
	width={680}
	disabled={!rule || overtaken}
	submit={save}
	{onclose}
>
	<div class="summary stack">
		{#if overtaken}
			<Notice
				tone="danger"
				title="Someone else has just {present ? 'changed' : 'deleted'} this entry."
			>
				<div class="cluster">
					{#if present}<Button onclick={() => takeTheirs(present)}>Show their version</Button>{/if}
					<Button onclick={() => (seen = present)}>Keep my version</Button>
				</div>
			</Notice>
		{:else}
			<RuleSummary {rule} {problems} {place} now={editor.now} />
		{/if}
	</div>
	<Select
		label="Sequence"
		bind:value={draft.sequence}
		options={editor.schedules?.sequences ?? []}
		error={editor.lacksSequence(draft)
			? 'The running show has no such sequence. Choose another.'
			: ''}
	/>
	<RuleFields
		fields={draft}
		{place}
		now={editor.now}
		onchange={(change) => Object.assign(draft, change)}
	/>
	<TextField label="Note" maxlength={200} bind:value={draft.note} />
	<Checkbox label="Run on closed days too" bind:checked={draft.whenClosed} />
	<Checkbox label="Switch this entry off for now" bind:checked={draft.disabled} />
	{#snippet extra()}
		{#if seen && !overtaken}
			{@const before = seen}
			<Button icon={Trash2} variant="ghost" onclick={() => attempt(() => remove(before))}>
				Delete
			</Button>
		{/if}
	{/snippet}
</FormDialog>

<style>
	/* The meaning stays in sight while the fields scroll, where there is room for both. */
	@media (height > 640px) {
		.summary {
			position: sticky;
			top: -8px;
			z-index: 1;
			padding-bottom: 4px;
			background: var(--surface);
		}
	}
</style>
