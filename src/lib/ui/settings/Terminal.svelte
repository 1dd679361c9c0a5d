<script lang="ts">
	import { tick } from 'svelte';
	import '$lib/v-series/api';
	import { isErrorReply, withoutPassword } from '$lib/v-series/syntax';
	import { messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { Button, TextField } from '$lib/ui/kit';

	interface Props {
		/** Hears what the far end sends unasked. Returns a function that stops it. */
		listen?: (heard: (line: string) => void) => () => void;
	}
	let { listen }: Props = $props();

	interface Line {
		id: number;
		kind: 'sent' | 'reply' | 'fault' | 'unasked';
		text: string;
		note?: string;
	}
	const MOST_LINES = 500;
	const MARKS = { sent: '>', reply: '<', fault: '!', unasked: '<' };
	const EXAMPLES = [
		['?V', 'model and version'],
		['1PL', 'start sequence 1'],
		['1SQ', 'its state'],
		['name|5VA', 'set a variable'],
		['11OU', 'turn output 1 on']
	];

	const controller = useController();
	const history: string[] = [];
	let askedForLiveMode = false;
	let recalled = 0;
	let lastId = 0;
	let typed = $state('');
	let lines = $state.raw<Line[]>([]);
	let output: HTMLElement;

	$effect(() => listen?.((line) => void (askedForLiveMode && add('unasked', line))));

	async function add(kind: Line['kind'], text: string, note?: string) {
		const atEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 40;
		lines = [...lines.slice(1 - MOST_LINES), { id: ++lastId, kind, text, note }];
		await tick();
		if (atEnd || kind === 'sent') output?.scrollTo({ top: output.scrollHeight });
	}

	async function send(event: SubmitEvent) {
		event.preventDefault();
		const command = typed.trim();
		if (command === '') return;
		if (withoutPassword(command) === command && history.at(-1) !== command) history.push(command);
		[typed, recalled] = ['', history.length];
		askedForLiveMode ||= /LV$/i.test(command);
		void add('sent', withoutPassword(command));
		try {
			const { reply, fault } = await controller.call('command.run', { command });
			void add(isErrorReply(reply) ? 'fault' : 'reply', reply, reply ? fault : 'nothing');
		} catch (error) {
			void add('fault', '', messageOf(error));
		}
	}

	function recall(event: KeyboardEvent) {
		const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
		if (!step) return;
		event.preventDefault();
		recalled = Math.max(0, Math.min(recalled + step, history.length));
		typed = history[recalled] ?? '';
	}
</script>

<div class="terminal">
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<div class="output" role="log" aria-label="Commands and replies" tabindex="0" bind:this={output}>
		{#each lines as { id, kind, text, note } (id)}
			<p class={['mono', kind]}>
				<span class="muted">{MARKS[kind]}</span>
				{text}
				{#if note}<span class="muted note">{note}</span>{/if}
			</p>
		{:else}
			<p class="muted">Type a V Series command. The up arrow brings back earlier ones.</p>
			<dl>
				{#each EXAMPLES as [command, meaning] (command)}
					<dt class="mono">{command}</dt>
					<dd class="muted">{meaning}</dd>
				{/each}
			</dl>
		{/each}
	</div>
	<form onsubmit={send}>
		<TextField
			label="Command"
			hideLabel
			mono
			placeholder="?V"
			autocapitalize="off"
			bind:value={typed}
			onkeydown={recall}
		/>
		<Button type="submit" variant="primary">Send</Button>
		<Button variant="ghost" disabled={lines.length === 0} onclick={() => (lines = [])}>
			Clear
		</Button>
	</form>
</div>

<style>
	.terminal {
		display: flex;
		flex: 1;
		flex-direction: column;
		min-height: 0;
	}
	.output {
		flex: 1;
		padding: 12px 16px;
		overflow: auto;
		outline-offset: -2px;
		overflow-wrap: anywhere;
	}
	.sent:not(:first-child) {
		margin-top: 6px;
	}
	.fault {
		color: var(--danger);
	}
	.unasked {
		color: var(--muted);
	}
	.note {
		margin-left: 8px;
		font-family: var(--font);
	}
	dl {
		display: grid;
		grid-template-columns: max-content 1fr;
		gap: 4px 16px;
		margin: 12px 0 0;
	}
	dd {
		margin: 0;
	}
	form {
		display: grid;
		grid-template-columns: 1fr auto auto;
		gap: 8px;
		padding: 8px 16px;
		border-top: 1px solid var(--border);
		background: var(--surface);
	}
</style>
