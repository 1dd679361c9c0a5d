<script lang="ts">
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { Select } from '$lib/ui/kit';

	let { name }: { name: string } = $props();

	const FULL = 255;
	const ROW = 16;
	const all = useTopic('levels');
	let chosen = $state<number>();
	/** So that the grid does not shrink under the eye when its last channel goes dark. */
	let reach = $state(2 * ROW);

	const universes = $derived((all.value ?? []).filter(({ device }) => device === name));
	const shown = $derived(universes.find(({ universe }) => universe === chosen) ?? universes[0]);
	const levels = $derived(Array.from(shown?.levels ?? '', (byte) => byte.charCodeAt(0)));
	$effect(() => {
		const needed = Math.ceil((levels.findLastIndex(Boolean) + 1) / ROW) * ROW;
		if (needed > reach) reach = needed;
	});
</script>

<section class="card stack" aria-label="Levels">
	<div class="cluster">
		<h3 class="spacer">Levels</h3>
		{#if shown && universes.length > 1}
			<Select
				label="Universe"
				hideLabel
				value={shown.universe}
				options={universes.map(({ universe }) => ({
					value: universe,
					label: `Universe ${universe}`
				}))}
				onchange={(universe) => (chosen = universe)}
			/>
		{:else if shown}
			<span class="muted">Universe {shown.universe}</span>
		{/if}
	</div>
	{#if shown}
		<ol>
			{#each levels.slice(0, reach) as level, at (at)}
				<li aria-label="Channel {at + 1} at {level}" style:--level="{(level / FULL) * 100}%">
					<small>{at + 1}</small>
					<span class={['mono', { muted: level === 0 }]}>{level}</span>
				</li>
			{/each}
		</ol>
		{#if reach < levels.length}
			<p class="muted">Channels {reach + 1} to {levels.length} are at 0.</p>
		{/if}
	{:else}
		<p class="muted">It sends nothing until a row sets or fades a channel.</p>
	{/if}
</section>

<style>
	ol {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(38px, 1fr));
		gap: 3px;
		margin: 0;
		padding: 0;
		list-style: none;
	}
	li {
		display: grid;
		justify-items: center;
		padding: 2px 0;
		border: 1px solid var(--border);
		border-radius: 4px;
		background: linear-gradient(
			to top,
			color-mix(in srgb, var(--accent) 28%, transparent) var(--level),
			transparent var(--level)
		);
	}
	small {
		color: var(--muted);
	}
</style>
