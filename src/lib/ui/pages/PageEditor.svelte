<script lang="ts">
	import { onDestroy, untrack } from 'svelte';
	import { messageOf } from '$lib/text/problem';
	import { Button, Notice } from '$lib/ui/kit';
	import { FUNCTIONS } from '$lib/webscript/functions';
	import { checkPage } from '$lib/webscript/parse';

	interface Props {
		path: string;
		/** The card's text, which another editor may change. */
		stored: string;
		/** Rejects unless the card still holds `over`. */
		save: (path: string, text: string, over: string) => Promise<void>;
	}
	const props: Props = $props();
	const { path, stored: initial, save } = untrack(() => ({ ...props }));
	const SAVE_AFTER_MILLISECONDS = 400;

	let text = $state(initial);
	let saved = $state(initial);
	let saveFault = $state('');
	let area: HTMLTextAreaElement;
	let timer: ReturnType<typeof setTimeout>;
	let saving = Promise.resolve();
	const [problem] = $derived(/\.php$/i.test(path) ? checkPage(new TextEncoder().encode(text)) : []);

	export function flush(): Promise<void> {
		clearTimeout(timer);
		const latest = text;
		return (saving = saving.then(async () => {
			try {
				if (latest !== saved) await save(path, latest, saved);
				[saved, saveFault] = [latest, ''];
			} catch (error) {
				saveFault = messageOf(error);
			}
		}));
	}
	onDestroy(flush);

	$effect(() => {
		const { stored } = props;
		untrack(() => text === saved && document.activeElement !== area && (text = saved = stored));
	});

	function settle(kept: string) {
		[text, saved] = [kept, props.stored];
		void flush();
	}

	function saveSoon() {
		clearTimeout(timer);
		timer = setTimeout(flush, SAVE_AFTER_MILLISECONDS);
	}

	function selectLine(line: number) {
		const lines = text.split('\n');
		const end = lines.slice(0, line).join('\n').length;
		area.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
		area.focus();
	}
</script>

<div class="editor">
	<textarea
		class="mono"
		aria-label="Source of {path}"
		spellcheck="false"
		wrap="off"
		bind:this={area}
		bind:value={text}
		oninput={saveSoon}
		onblur={flush}></textarea>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<aside class="stack" aria-label="Web-script reference" tabindex="0">
		<h2 class="caption">Values</h2>
		<ul class="mono">
			<li>$_ENV["variable"]</li>
			<li>$_POST["field"]</li>
			<li>$_SERVER["time"]</li>
		</ul>
		<h2 class="caption">Functions</h2>
		<ul class="mono">
			<li>print(<span class="muted">value</span>)</li>
			{#each Object.entries(FUNCTIONS) as [name, { parameters }] (name)}
				<li>{name}(<span class="muted">{parameters.join(', ')}</span>)</li>
			{/each}
		</ul>
		<p class="muted">
			A page acts with its visitor's role. An operator can do only what a published panel offers.
		</p>
	</aside>
</div>
{#if saveFault}
	<Notice banner tone="danger" title="Not saved.">
		{saveFault}
		{#snippet actions()}
			<Button onclick={() => settle(props.stored)}>Show the stored version</Button>
			<Button onclick={() => settle(text)}>Keep mine</Button>
		{/snippet}
	</Notice>
{:else if problem}
	<Notice banner tone="warn" title="Line {problem.line ?? 1}.">
		{problem.message}
		{#snippet actions()}<Button onclick={() => selectLine(problem.line ?? 1)}>
				Go to line
			</Button>{/snippet}
	</Notice>
{:else}
	<Notice banner tone="neutral">No problems. {text === saved ? 'Saved.' : 'Saving…'}</Notice>
{/if}

<style>
	.editor {
		display: flex;
		flex: 1;
		min-height: 0;
	}
	textarea {
		flex: 1;
		min-width: 0;
		padding: 12px 16px;
		border: 0;
		outline-offset: -2px;
		background: var(--bg);
		line-height: 1.6;
		resize: none;
		tab-size: 4;
	}
	aside {
		flex: none;
		width: 260px;
		overflow: auto;
		padding: 14px 16px;
		border-left: 1px solid var(--border);
		background: var(--surface);
	}
	ul {
		padding: 0;
		line-height: 1.7;
		list-style: none;
	}
</style>
