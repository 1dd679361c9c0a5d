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
	import { Button, Checkbox, Dialog, Notice, Select, Tabs, TextField } from '$lib/ui/kit';
	import RuleFields from '$lib/ui/schedule/RuleFields.svelte';
	import RuleSummary from '$lib/ui/schedule/RuleSummary.svelte';
	import CompletingField from '$lib/ui/wizards/CompletingField.svelte';
	import { ACTION_NAMES, OPERATOR_NAMES, withOnlyCause } from './triggers';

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
		{ id: 'calendar', label: 'Date and time' }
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
	const draft = $state({
		...original,
		...(first !== 'calendar' && everyDay),
		device: original.device || (doc.script.devices[0]?.name ?? '')
	});
	const result = $derived(withOnlyCause(draft, kind));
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
	const fault = (cell: 'io' | 'variable' | 'value' | 'text' | 'message' | 'device') =>
		draft[cell] ? faultIn(problems, cell) : undefined;
	const ready = $derived(problems.length === 0 || draft.disabled);
</script>

<Dialog
	title="Trigger for {sequence}"
	width={520}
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
			<TextField
				label="Text"
				mono
				hint="A whole message, less its line end: plain text, or quoted text and hex."
				error={fault('text')}
				bind:value={draft.text}
			/>
		{/if}
	{/if}
	<Checkbox label="Disabled" bind:checked={draft.disabled} />
	{#snippet footer()}
		{#if ondelete}<Button onclick={ondelete}>Delete trigger</Button>{/if}
		<span class="spacer"></span>
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" disabled={!ready}>Save trigger</Button>
	{/snippet}
</Dialog>
