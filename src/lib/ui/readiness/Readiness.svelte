<script lang="ts">
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import { resolve } from '$app/paths';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { counted } from '$lib/ui/kit';
	import type { Route } from '$lib/ui/navigation/go';
	import { useFacts } from './facts.svelte';
	import { findGaps, type Gap } from './gaps';
	import { screenOfFile, useProblems } from './problems.svelte';

	/** Called when a link is followed. */
	let { onleave }: { onleave: () => void } = $props();

	const MOST_LISTED = 50;
	const doc = useDocument();
	const problems = useProblems();
	const facts = useFacts();

	const gaps: Gap[] = $derived.by(() => {
		const { errors } = doc.checker;
		const warnings = problems.inScript.length - errors;
		const found = [errors && counted(errors, 'error'), warnings && counted(warnings, 'warning')];
		const text = `The script has ${found.filter(Boolean).join(' and ')}.`;
		return [
			...(errors + warnings > 0 ? [{ text, cure: 'Show problems', path: '/' }] : []),
			...findGaps(facts()),
			...problems.onCard.slice(0, MOST_LISTED).map(({ path, message }) => ({
				text: `${path}: ${message}`,
				cure: 'Open it',
				path: screenOfFile(path)
			}))
		];
	});

	function follow(path: string) {
		if (path === '/') doc.workspace.showTab('problems');
		onleave();
	}
</script>

{#if gaps.length > 0}
	<ul aria-label="Not ready">
		{#each gaps as { text, cure, path }, index (index)}
			<li>
				<TriangleAlert size={14} />
				<span>{text}</span>
				<a href={resolve(path as Route)} onclick={() => follow(path)}>{cure}</a>
			</li>
		{/each}
	</ul>
{:else if facts().devices}
	<p class="muted">Nothing was found missing in the ports, mail, schedule or panels.</p>
{/if}

<style>
	ul {
		display: grid;
		gap: 6px;
		max-height: 190px;
		padding: 8px 10px;
		overflow-y: auto;
		border-radius: var(--radius);
		background: var(--warn-soft);
	}
	li {
		display: grid;
		grid-template-columns: auto 1fr auto;
		gap: 8px;
	}
	li :global(svg) {
		margin-top: 2px;
		color: var(--warn);
	}
</style>
