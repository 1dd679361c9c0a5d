<script lang="ts">
	import { messageOf, quote } from '$lib/text/problem';
	import type { ScreenPage } from './page.svelte';

	let { page }: { page: ScreenPage | undefined } = $props();

	let typed = $state('');
	let fault = $state('');

	async function onsubmit(event: SubmitEvent) {
		event.preventDefault();
		if (page) fault = await page.pair(typed).catch(messageOf);
		else location.search = `?${new URLSearchParams({ name: typed })}`;
	}
</script>

<form class="stack" {onsubmit}>
	{#if !page}
		<h1>Which screen is this?</h1>
		<label class="stack">
			The screen's name in the show
			<input class="input" required placeholder="Wall" bind:value={typed} />
		</label>
		<button class="button primary">Show it</button>
	{:else if page.refusal}
		<h1>Pair {page.name}</h1>
		<p class="muted">In the editor, open Media, then Screens, and make a key for {page.name}.</p>
		<label class="stack">
			Key
			<input
				class="input mono"
				required
				autocomplete="off"
				autocapitalize="characters"
				spellcheck="false"
				maxlength="40"
				bind:value={typed}
			/>
		</label>
		{#if fault}<p role="alert">{fault}</p>{/if}
		<button class="button primary">Pair</button>
	{:else}
		<h1>{page.name}</h1>
		<p role="status">
			{#if !page.connected}
				Waiting for the show. {page.reason}
			{:else if !page.view?.known}
				The show has no screen named {quote(page.name)}.
			{:else if page.view.standby}
				This controller is standing by.
			{:else}
				Connected.
			{/if}
		</p>
		<p class="muted">F fills the display. A click allows sound. I hides this.</p>
	{/if}
</form>

<style>
	form {
		--control: 48px;
		position: relative;
		width: min(26em, 100% - 32px);
		padding: 24px;
		border: 1px solid var(--border-strong);
		border-radius: 14px;
		background: var(--bg);
		font-size: 17px;
	}
	h1 {
		font-size: 26px;
	}
	label {
		gap: 6px;
	}
	input {
		font-size: inherit;
	}
	[role='alert'] {
		color: var(--danger);
	}
</style>
