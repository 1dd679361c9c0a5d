<script lang="ts">
	import { readText } from '$lib/devices/product/rules';
	import { hexDump, type ByteString } from '$lib/text/bytes';
	import { formatLiteral } from '$lib/text/literal';
	import { problemFrom } from '$lib/text/problem';
	import type { TimeContext } from '$lib/values/types';
	import CommandFields from './CommandFields.svelte';
	import { counted, Notice, TextField } from '$lib/ui/kit';
	import { previewBytes, previewDevice, previewReply } from './preview';

	interface Props {
		xml: string;
		protocol: string;
		time: TimeContext;
		/** The command that the form shows, among those that can be sent. */
		selected: number;
	}
	let { xml, protocol, time, selected }: Props = $props();

	const type = $derived(previewDevice(xml, protocol, time));
	let command = $derived(selected);
	let cellsOf = $state<Record<number, string[]>>({});
	const cells = $derived(cellsOf[command] ?? []);
	let reply = $state('');

	function tried<Result>(action: () => Result): { result?: Result; fault?: string } {
		try {
			return { result: action() };
		} catch (error) {
			return { fault: problemFrom(error).message };
		}
	}
	const bytes = $derived(type && tried(() => previewBytes({ type, time, command, cells })));
	const heard = $derived(
		type && reply
			? tried(() => previewReply({ type, time, command, cells }, readText(reply)))
			: undefined
	);
</script>

{#snippet dump(label: string, shown: ByteString)}
	<div role="group" aria-label={label}>
		<p class="muted label">{label}: {counted(shown.length, 'byte')}</p>
		<div class="bytes mono">
			<p>{hexDump(shown)}</p>
			<p class="muted">{formatLiteral(shown)}</p>
		</div>
	</div>
{/snippet}

{#if type}
	{#if type.commands.length > 0}
		<CommandFields
			commands={type.commands}
			bind:index={command}
			bind:cells={() => cells, (typed) => (cellsOf[command] = typed)}
		/>
		{#if bytes?.result}
			{@render dump('Sends', bytes.result.sent)}
			{#if bytes.result.answer}{@render dump('The simulator answers', bytes.result.answer)}{/if}
		{:else}
			<p class="muted">{bytes?.fault}</p>
		{/if}
	{/if}
	<TextField label="Try a reply" mono placeholder="OK\r" error={heard?.fault} bind:value={reply} />
	{#if heard?.result}
		<Notice tone={heard.result.known ? 'ok' : 'warn'}>
			{#each heard.result.lines as line, at (at)}<p>{line}</p>{/each}
		</Notice>
	{/if}
{:else}
	<p class="muted">A command's exact bytes show here once the file has no errors.</p>
{/if}

<style>
	.label {
		margin-bottom: 4px;
		font-size: var(--text-sm);
	}
	.bytes {
		padding: 6px 8px;
		border: 1px solid var(--border);
		border-radius: var(--radius);
		background: var(--bg);
		overflow-wrap: anywhere;
	}
</style>
