<script lang="ts">
	import { untrack } from 'svelte';
	import { Resolver } from '$lib/engine/compile/operands';
	import { Reporter } from '$lib/engine/compile/reporter';
	import { compileVenue } from '$lib/engine/compile/settings';
	import { compileTrigger, triggerKinds, type TriggerKind } from '$lib/engine/compile/trigger';
	import type { ScriptProblem } from '$lib/engine/program';
	import { valueCompletions } from '$lib/engine/refactor/completion';
	import { parseRule } from '$lib/schedule/rule';
	import { TRIGGER_ACTIONS, TRIGGER_OPERATORS, type Trigger } from '$lib/script/model';
	import { formatIsoDateTime } from '$lib/time/datetime';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import {
		Button,
		Checkbox,
		Dialog,
		Notice,
		Select,
		Tabs,
		TextField,
		TimeField
	} from '$lib/ui/kit';
	import RuleFields from '$lib/ui/schedule/RuleFields.svelte';
	import RuleSummary from '$lib/ui/schedule/RuleSummary.svelte';
	import CompletingField from '$lib/ui/wizards/CompletingField.svelte';
	import { errorAt } from '$lib/ui/wizards/expressions';
	import { ACTION_NAMES, canLast, OPERATOR_NAMES, withOnlyCause } from './triggers';

	interface Props {
		trigger: Trigger;
		sequence: string;
		onapply: (trigger: Trigger) => void;
		ondelete?: () => void;
		onclose: () => void;
	}
	let { trigger, sequence, onapply, ondelete, onclose }: Props = $props();

	const CAUSES = [
		{ id: 'io', label: 'Button or I/O' },
		{ id: 'variable', label: 'Variable' },
		{ id: 'message', label: 'Message' },
		{ id: 'calendar', label: 'Date and time' },
		{ id: 'condition', label: 'Condition' }
	] as const;
	const EDGES = [
		{ value: 'on', label: 'turns on' },
		{ value: 'off', label: 'turns off' }
	] as const;

	const doc = useDocument();
	const { symbols } = doc.checker;
	const now = Date.now();
	const place = compileVenue(
		doc.script,
		{ defaultZone: symbols.time.zone, place: doc.checker.place },
		[]
	);
	const original = untrack(() => trigger);
	const [first = 'io'] = triggerKinds(original);
	const everyDay = {
		date: formatIsoDateTime(now, place.zone).slice(0, 10),
		time: '10:00',
		repeat: 'daily'
	};

	let kind = $state<TriggerKind>(first);
	let byPattern = $state(original.pattern !== '');
	const draft = $state({
		...original,
		...(first !== 'calendar' && everyDay),
		device: original.device || (doc.script.devices[0]?.name ?? '')
	});
	const result = $derived(
		withOnlyCause({ ...draft, pattern: byPattern ? draft.pattern : '' }, kind)
	);
	const messages = $derived(doc.checker.deviceType(draft.device)?.messages ?? []);
	const problems = $derived.by(() => {
		const found: ScriptProblem[] = [];
		compileTrigger(
			result,
			{ index: doc.script.sequences.findIndex(({ name }) => name === sequence), name: sequence },
			place,
			new Resolver(symbols),
			new Reporter(found, { section: 'sequences' })
		);
		return found;
	});
	const fault = (cell: keyof Trigger) => (draft[cell] ? faultIn(problems, cell) : undefined);
	const ready = $derived(problems.length === 0 || draft.disabled);
</script>

{#snippet condition(label: string, hint: string)}
	<CompletingField
		{label}
		{hint}
		options={[]}
		expression={draft.when
			? { symbols, sequence: '', problem: errorAt(problems, 'when') }
			: undefined}
		error={fault('when')}
		bind:value={draft.when}
	/>
{/snippet}

<Dialog
	title="Trigger for {sequence}"
	width={600}
	{onclose}
	onsubmit={() => ready && onapply(result)}
>
	<Select
		label="Action"
		options={TRIGGER_ACTIONS.map((value) => ({ value, label: ACTION_NAMES[value] }))}
		bind:value={draft.action}
	/>
	<Tabs label="Cause" segmented tabs={CAUSES} bind:value={kind} />
	{#if kind === 'io'}
		<div class="form-grid">
			<CompletingField
				label="Button, input or output"
				options={valueCompletions(symbols, ({ kind }) => kind !== 'variable')}
				error={fault('io')}
				bind:value={draft.io}
			/>
			<Select label="When it" options={EDGES} bind:value={draft.edge} />
		</div>
	{:else if kind === 'variable'}
		<div class="form-grid">
			<CompletingField
				label="Variable"
				options={valueCompletions(symbols, ({ kind }) => kind === 'variable')}
				error={fault('variable')}
				bind:value={draft.variable}
			/>
			<Select
				label="When it"
				options={TRIGGER_OPERATORS.map((value) => ({ value, label: OPERATOR_NAMES[value] }))}
				bind:value={draft.op}
			/>
		</div>
		{#if draft.op !== 'changes'}
			<CompletingField
				label="Value"
				hint="A constant, or another variable"
				options={valueCompletions(symbols, ({ kind }) => kind === 'variable')}
				error={fault('value')}
				bind:value={draft.value}
			/>
		{/if}
	{:else if kind === 'calendar'}
		<RuleFields fields={draft} {place} {now} onchange={(change) => Object.assign(draft, change)} />
		<RuleSummary {...parseRule(draft, place)} {place} {now} />
	{:else if kind === 'condition'}
		{@render condition('Condition', 'It fires each time that this turns from false to true.')}
	{:else if draft.device === ''}
		<Notice>This script has no device to hear from. Add one on the Devices screen.</Notice>
	{:else}
		<Select
			label="Device"
			options={doc.script.devices.map(({ name }) => name)}
			error={fault('device')}
			bind:value={draft.device}
			onchange={() => (draft.message = '')}
		/>
		{#if messages.length > 0 || draft.message}
			<CompletingField
				label="Message of the product file"
				placeholder="None: match the text below"
				options={messages.map((text) => ({ text, detail: '' }))}
				error={fault('message')}
				bind:value={draft.message}
			/>
		{/if}
		{#if !draft.message}
			<Checkbox label="Match a pattern" hint="For messages that vary" bind:checked={byPattern} />
		{/if}
		{#if !draft.message && byPattern}
			<div class="form-grid">
				<TextField
					label="Pattern"
					mono
					placeholder="SCORE (\d+)"
					hint="A regular expression for a whole message."
					error={fault('pattern')}
					bind:value={draft.pattern}
				/>
				<TextField
					label="Into"
					mono
					hint="A variable for each pair of brackets, with commas between."
					error={fault('into')}
					bind:value={draft.into}
				/>
			</div>
		{:else if !draft.message}
			<TextField
				label="Text"
				mono
				hint="A whole message, less its line end: plain text, or quoted text and hex."
				error={fault('text')}
				bind:value={draft.text}
			/>
		{/if}
	{/if}
	{#if kind !== 'condition'}
		{@render condition(
			'Only if',
			'A condition that must hold at that moment, such as boolOpen and intStage = 2.'
		)}
	{/if}
	<div class="form-grid">
		{#if canLast(kind)}
			<TimeField
				label="Must last"
				rate={doc.rate}
				placeholder="No time"
				hint="Such as 2s, to pass over a flicker."
				error={fault('for')}
				value={draft.for}
				oncommit={(text) => (draft.for = text)}
			/>
		{/if}
		<TimeField
			label="Then ignore it for"
			rate={doc.rate}
			placeholder="No time"
			hint="Such as 2m, counted from each firing."
			error={fault('holdOff')}
			value={draft.holdOff}
			oncommit={(text) => (draft.holdOff = text)}
		/>
	</div>
	<Checkbox label="Disabled" bind:checked={draft.disabled} />
	{#snippet footer()}
		{#if ondelete}<Button onclick={ondelete}>Delete trigger</Button>{/if}
		<span class="spacer"></span>
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" disabled={!ready}>Save trigger</Button>
	{/snippet}
</Dialog>
