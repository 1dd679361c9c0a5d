<script lang="ts">
	import { diffLines } from 'diff';
	import type { Side } from '$lib/card/merge-xml';
	import type { PlannedFile } from '$lib/services/send/plan';
	import { decodeText } from '$lib/text/decode';
	import { formatSize } from '$lib/ui/kit';

	const MOST_LINES = 12;
	const LARGEST_COMPARED = 4 * 1024 * 1024;
	const SIDES = [
		['mine', 'This browser'],
		['theirs', 'The host']
	] as const;

	let { file, choice = $bindable() }: { file: PlannedFile; choice: Side | undefined } = $props();
	const name = $props.id();

	const isText = (bytes: Uint8Array) =>
		bytes.length < LARGEST_COMPARED && !decodeText(bytes.subarray(0, 1024)).includes('\0');

	/** What each side has where they differ. */
	const lines = $derived.by((): Record<Side, string[]> => {
		const each = (read: (side: Side) => string[]) => ({
			mine: read('mine'),
			theirs: read('theirs')
		});
		if (file.clashes.length > 0)
			return each((side) => file.clashes.map((clash) => clash[side] || 'Deleted'));
		const { mine, theirs } = file.sides ?? {};
		const parts =
			mine && theirs && isText(mine) && isText(theirs)
				? diffLines(decodeText(theirs), decodeText(mine), { timeout: 500 })
				: undefined;
		return each((side) => {
			const bytes = file.sides?.[side];
			if (!parts) return [bytes ? `A file of ${formatSize(bytes.length)}` : 'Deleted'];
			const own = parts.filter((part) => (side === 'mine' ? part.added : part.removed));
			const found = own.flatMap(({ value }) =>
				value
					.trimEnd()
					.split('\n')
					.map((line) => line.trim())
			);
			return found.length > 0 ? found : ['Lacks those lines'];
		});
	});
</script>

<div class="sides" role="radiogroup" aria-label="Which version of {file.path} stands">
	{#each SIDES as [side, title] (side)}
		<label class:chosen={choice === side}>
			<span class="cluster">
				<input type="radio" {name} value={side} bind:group={choice} />
				{title}
			</span>
			{#each lines[side].slice(0, MOST_LINES) as line, index (index)}
				<code>{line.slice(0, 300)}</code>
			{/each}
			{#if lines[side].length > MOST_LINES}
				<span class="muted">and {lines[side].length - MOST_LINES} more</span>
			{/if}
		</label>
	{/each}
</div>

<style>
	.sides {
		display: grid;
		grid-template-columns: 1fr 1fr;
		gap: 8px;
		margin: 6px 0 4px;
	}
	label {
		display: grid;
		align-content: start;
		gap: 4px;
		padding: 8px;
		border: 1px solid var(--border);
		border-radius: var(--radius);
		cursor: pointer;
	}
	.chosen {
		border-color: var(--accent);
	}
	code {
		overflow-wrap: anywhere;
		font-size: 12px;
	}
</style>
