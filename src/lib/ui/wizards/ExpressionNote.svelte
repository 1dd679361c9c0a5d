<script lang="ts">
	import { messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import type { ExpressionField } from './expressions';

	let { text, field }: { text: string; field: ExpressionField } = $props();

	const REFRESH = 250;
	/** How much is shown on each side of a mistake. */
	const AROUND = 24;
	const controller = useController();
	const { problem, sequence } = $derived(field);
	let present = $state('');

	$effect(() => {
		present = '';
		if (problem) return;
		const input = { text, sequence };
		let timer: ReturnType<typeof setTimeout> | undefined;
		let wanted = true;
		async function read() {
			const shown = await controller.call('expression.read', input).then(
				({ value, fault }) => (fault ? `Now an error: ${fault}` : `Now ${value}`),
				(error: unknown) => `Its value is not known: ${messageOf(error)}`
			);
			if (!wanted) return;
			present = shown;
			timer = setTimeout(read, REFRESH);
		}
		void read();
		return () => {
			wanted = false;
			clearTimeout(timer);
		};
	});
</script>

{#if problem?.at !== undefined}
	{@const { at, message } = problem}
	<div class="verdict" role="status">
		<code aria-hidden="true">
			{at > AROUND ? '…' : ''}{text.slice(Math.max(0, at - AROUND), at)}<mark>
				{text.charAt(at) || ' '}
			</mark>{text.slice(at + 1, at + AROUND)}
		</code>
		<span class="fault">{message.replace(/^In .*?, at character \d+: /, '')}</span>
	</div>
{:else if problem}
	<div class="verdict fault" role="status">{problem.message}</div>
{:else}
	<div class="verdict present truncate">{present || 'Now …'}</div>
{/if}

<style>
	.verdict {
		display: grid;
		gap: 2px;
		padding: 6px 10px;
		font-size: var(--text-sm);
	}
	.verdict:not(:first-child) {
		border-top: 1px solid var(--border);
	}
	code {
		white-space: pre;
	}
	mark {
		border-radius: 2px;
		background: var(--danger);
		color: var(--bg);
	}
	.fault {
		color: var(--danger);
	}
	.present {
		display: block;
		font-variant-numeric: tabular-nums;
	}
</style>
