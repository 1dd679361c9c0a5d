<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Settings } from '$lib/runtime/settings';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { Notice } from '$lib/ui/kit';
	import ClockForm from './ClockForm.svelte';
	import { IDENTITY, MAIL, NETWORK, NETWORK_TIME, placeFields, REDUNDANCY } from './fields';
	import FieldsForm from './FieldsForm.svelte';
	import ScriptForm from './ScriptForm.svelte';

	interface Props {
		/** For a unit: the settings that it reported. */
		known?: ReadonlySet<keyof Settings>;
		/** Whether the far end is Cuewright, which leaves the network to its operating system. */
		cuewright: boolean;
		locked?: string;
		/** More sections. */
		children?: Snippet;
	}
	let { known, cuewright, locked, children }: Props = $props();

	const topic = useTopic('settings');
	const networkTime = useTopic('networkTime');
	const isUnit = $derived(Boolean(known));
</script>

{#if locked}<Notice tone="warn" title="Read only.">{locked}</Notice>{/if}
{#if topic.value}
	{@const shared = { settings: topic.value.settings, known, locked }}
	<div class="sections">
		<ClockForm {isUnit} {locked} />
		<FieldsForm
			title="Zone and place"
			description="For the clock, sunrise and sunset."
			fields={placeFields(isUnit)}
			{...shared}
		/>
		<FieldsForm
			title="Network time"
			description="Keeps the clock right, by SNTP."
			fields={NETWORK_TIME}
			{...shared}
		>
			{#if networkTime.value?.detail}
				{@const { state, detail } = networkTime.value}
				<Notice tone={state === 'set' ? 'ok' : 'warn'}>{detail}</Notice>
			{/if}
		</FieldsForm>
		{@render children?.()}
		{#if isUnit}
			<ScriptForm {locked} />
			<FieldsForm
				title="Mail"
				description="For the Send Mail event."
				fields={MAIL}
				secret={{ name: 'smtp', label: 'Mail password' }}
				{...shared}
			/>
		{/if}
		<FieldsForm
			title="Unit"
			description="How it names itself, and its web pages."
			fields={IDENTITY}
			secret={isUnit ? { name: 'administrator', label: 'Administrator password' } : undefined}
			{...shared}
		/>
		<FieldsForm
			title="Network"
			description={cuewright
				? 'Stored and reported only: the operating system owns the network.'
				: 'A new address ends a connection over the network.'}
			fields={NETWORK}
			{...shared}
		/>
		{#if isUnit}
			<FieldsForm
				title="Redundancy"
				description="A second controller, with the same script, that takes over."
				fields={REDUNDANCY}
				secret={cuewright
					? { name: 'redundancy', label: 'Shared key', hint: 'At least 12 characters.' }
					: undefined}
				{...shared}
			/>
		{/if}
	</div>
{:else}
	<p class="muted" role="status">Reading the settings…</p>
{/if}

<style>
	.sections {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(min(370px, 100%), 1fr));
		gap: 12px;
	}
</style>
