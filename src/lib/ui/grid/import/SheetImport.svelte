<script lang="ts">
	import { untrack } from 'svelte';
	import { describeRow } from '$lib/script/edit/compare';
	import {
		describeLengths,
		describeTimes,
		lateStart,
		readingsInDoubt
	} from '$lib/script/sheet/describe';
	import { TIME_FORMS, type TimeForm } from '$lib/script/sheet/time-forms';
	import { quote } from '$lib/text/problem';
	import { RATE_NAMES, RATES } from '$lib/time/rate';
	import { typedTimeFault } from '$lib/time/typed';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, counted, Dialog, Notice, Select, TimeField, toast } from '$lib/ui/kit';
	import MarkerChanges from './MarkerChanges.svelte';
	import { SheetDraft, type SheetSource } from './sheet-draft.svelte';
	import SheetColumns from './SheetColumns.svelte';

	let { source, onclose }: { source: SheetSource; onclose: () => void } = $props();

	const SEPARATORS = [
		{ value: ',', label: 'Comma' },
		{ value: ';', label: 'Semicolon' },
		{ value: '\t', label: 'Tab' },
		{ value: '|', label: 'Bar' }
	] as const;
	// A file does not say which of these it is in.
	const CODE_PAGES = [
		{ value: '', label: 'Unicode or Western' },
		{ value: 'macintosh', label: 'Western, from a Mac' },
		{ value: 'windows-1250', label: 'Central European' },
		{ value: 'windows-1251', label: 'Cyrillic' },
		{ value: 'gbk', label: 'Chinese, simplified' },
		{ value: 'big5', label: 'Chinese, traditional' },
		{ value: 'shift_jis', label: 'Japanese' },
		{ value: 'euc-kr', label: 'Korean' }
	];
	const formName = (form: TimeForm) =>
		TIME_FORMS[form][0].replace(/^./, (letter) => letter.toUpperCase());
	const FORMS = (Object.keys(TIME_FORMS) as TimeForm[]).map((value) => ({
		value,
		label: `${formName(value)}, ${TIME_FORMS[value][1]}`
	}));
	const PREVIEWED = 4;

	const doc = useDocument();
	const draft = new SheetDraft(
		doc,
		untrack(() => source)
	);
	const { layout, cues } = $derived(draft);
	const { table, notes = [] } = $derived(draft.sheet);
	const errors = $derived(cues.problems.filter(({ severity }) => severity === 'error'));
	const warnings = $derived(cues.problems.filter(({ severity }) => severity === 'warning'));
	const headers = $derived([
		{ value: -1, label: 'No titles' },
		...table.slice(0, Math.max(50, layout.header + 1)).map((cells, value) => ({
			value,
			label: `${value + 1}: ${cells.filter(Boolean).join(', ').slice(0, 40)}`
		}))
	]);
	const timed = $derived(layout.columns.includes('time'));
	const late = $derived(!draft.start && doc.sequence?.clock !== 'timecode' && lateStart(cues));
	const startFault = $derived(draft.start ? typedTimeFault(draft.start, doc.rate) : undefined);
	const hasNames = $derived(cues.markers.length > 0 || (draft.named === 'notes' && timed));
	const amount = $derived(
		[
			cues.rows.length > 0 && counted(cues.rows.length, 'row'),
			cues.markers.length > 0 && counted(cues.markers.length, 'marker')
		]
			.filter(Boolean)
			.join(' and ')
	);
	const preview = $derived(
		cues.rows.length > 0
			? cues.rows.slice(0, PREVIEWED).map(describeRow)
			: cues.markers.slice(0, PREVIEWED).map(({ time, name }) => `${time}  ${name}`)
	);
	const ready = $derived(amount !== '' && !layout.doubt && !startFault);

	function apply() {
		if (!ready) return;
		const marked = cues.markers.length;
		if (!draft.apply()) return;
		if (marked > 0) toast(`${counted(marked, 'marker')} imported. The timeline shows markers.`);
		onclose();
	}
</script>

<Dialog title="Import {source.name}" width={960} {onclose} onsubmit={apply}>
	<div class="form-grid">
		{#if draft.source.sheets.length > 1}
			<Select
				label="Sheet"
				bind:value={draft.index}
				options={draft.source.sheets.map(({ name }, value) => ({
					value,
					label: name || `Sheet ${value + 1}`
				}))}
			/>
		{/if}
		{#if draft.source.plain}
			<Select
				label="Encoding"
				options={CODE_PAGES}
				value={draft.codePage}
				onchange={(codePage) => draft.reread({ codePage })}
			/>
		{/if}
		{#if draft.source.separator}
			<Select
				label="Separator"
				options={SEPARATORS}
				value={draft.source.separator}
				onchange={(separator) => draft.reread({ separator })}
			/>
		{/if}
		{#if !draft.sheet.known}
			<Select
				label="Row of titles"
				value={layout.header}
				options={headers}
				onchange={(header) => draft.setHeader(header)}
			/>
		{/if}
		<Select
			label="Times are"
			value={layout.doubt ? '' : layout.times}
			options={layout.doubt
				? [{ value: '' as const, label: 'Choose…', disabled: true }, ...FORMS]
				: FORMS}
			onchange={(form) => form && draft.setForm(form)}
		/>
		{#if !layout.doubt && (layout.times === 'timecode' || layout.times === 'frames')}
			<Select
				label="Rate of the sheet"
				value={(layout.rate ?? doc.rate).name}
				options={RATE_NAMES}
				onchange={(name) => draft.setRate(RATES[name])}
			/>
		{/if}
		<TimeField
			label="Sequence begins at"
			placeholder="00:00:00.00"
			rate={doc.rate}
			value={draft.start}
			error={startFault}
			oncommit={(start) => (draft.start = start)}
		/>
		{#if hasNames}
			<Select
				label="Named lines become"
				bind:value={draft.named}
				options={[
					{ value: 'both', label: 'Markers and notes' },
					{ value: 'markers', label: 'Markers' },
					{ value: 'notes', label: 'Notes' }
				]}
			/>
		{/if}
		<Select
			label="Put the rows"
			bind:value={draft.destination}
			options={[
				{
					value: 'append',
					label: source.at === undefined ? 'After the last row' : 'After the selection',
					disabled: doc.sequence?.locked
				},
				{ value: 'replace', label: 'In place of all rows', disabled: doc.sequence?.locked },
				{ value: 'new', label: 'In a new sequence' }
			]}
		/>
	</div>
	{#if draft.fault}
		<Notice tone="danger">{draft.fault}</Notice>
	{:else}
		<SheetColumns {draft} />
	{/if}
	{#if layout.doubt}
		<Notice tone="warn" title="What does {quote(layout.doubt.cell)} mean?">
			<p>There is more than one reading, since {layout.why}.</p>
			<div class="answers">
				{#each readingsInDoubt(table, layout, doc.rate) as { form, result } (form)}
					<Button onclick={() => draft.setForm(form)}>{formName(form)}: {result}</Button>
				{/each}
			</div>
		</Notice>
	{:else if amount}
		<p class="muted" role="status">
			{notes.join(' ')}
			{timed
				? describeTimes(layout, doc.rate)
				: 'No column is the time, so each row runs when it is reached.'}
			{cues.lengths > 0 ? describeLengths(table, layout) : ''}
		</p>
		{#if !draft.revision || cues.rows.length > 0}
			<h3 class="caption">Becomes</h3>
			<pre class="truncate">{preview.join('\n')}</pre>
		{/if}
		<MarkerChanges {draft} rate={doc.rate} />
		{#if late}
			<Notice>
				The first cue is at {late}. If the show begins at an hour of timecode, put that in Sequence
				begins at.
			</Notice>
		{/if}
		{#if errors[0]}
			<Notice
				tone="warn"
				title="{counted(errors.length, 'time')} cannot be read, and will show as errors."
			>
				Row {errors[0].line}: {errors[0].message}
			</Notice>
		{/if}
		{#if warnings[0]}<Notice tone="warn">Row {warnings[0].line}: {warnings[0].message}</Notice>{/if}
	{:else if !draft.fault}
		<Notice>Choose where each column goes, from the list above it.</Notice>
	{/if}
	{#snippet footer()}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" disabled={!ready}>Import {amount}</Button>
	{/snippet}
</Dialog>

<style>
	pre {
		flex: none;
		white-space: pre;
	}
	.answers {
		display: flex;
		flex-wrap: wrap;
		gap: 8px;
		margin-top: 8px;
	}
</style>
