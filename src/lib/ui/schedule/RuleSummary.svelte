<!-- A rule in plain words with its next five firings, or what is wrong with it. -->
<script lang="ts">
	import { upcoming } from '$lib/schedule/agenda';
	import { MINUTE } from '$lib/schedule/days';
	import { describeRule } from '$lib/schedule/describe';
	import type { Venue, Rule } from '$lib/schedule/rule';
	import { wallTime } from '$lib/schedule/wall-time';
	import { Notice } from '$lib/ui/kit';
	import { LOCAL, shortMoment } from './words';

	interface Props {
		rule?: Rule;
		problems: string[];
		warnings?: string[];
		/** In place of the rule's own sentence. */
		meaning?: string;
		place: Venue;
		now: number;
	}
	let { rule, problems, warnings = [], meaning, place, now }: Props = $props();

	const minute = $derived(Math.floor(now / MINUTE));
	const today = $derived(wallTime(place.zone).dayAt(now));
	// One minute can hold one firing at most, so six cover five still to come.
	const soon = $derived(rule ? upcoming(rule, place, minute * MINUTE, 6) : []);
	const next = $derived(soon.filter((instant) => instant > now).slice(0, 5));
</script>

{#if rule}
	<section aria-label="What this means">
		<p class="meaning" aria-live="polite">{meaning ?? describeRule(rule, today, LOCAL)}</p>
		{#each warnings as warning, index (index)}<Notice tone="warn">{warning}</Notice>{/each}
		{#if next.length > 0}
			<p class="muted">Next, in {place.zone.replaceAll('_', ' ')} time:</p>
			<ol aria-label="Next firings">
				{#each next as instant (instant)}<li>{shortMoment(instant, place.zone, today)}</li>{/each}
			</ol>
		{:else}
			<Notice tone="warn">This will not run: it has no time still to come.</Notice>
		{/if}
	</section>
{:else}
	<Notice tone="warn">
		{#each problems as problem, index (index)}<p>{problem}</p>{/each}
	</Notice>
{/if}

<style>
	section {
		display: grid;
		gap: 4px;
		padding: 12px 14px;
		border-radius: var(--radius-lg);
		background: var(--accent-soft);
	}
	.meaning {
		font-size: 1.1em;
		font-weight: 600;
	}
	ol {
		display: flex;
		flex-wrap: wrap;
		gap: 4px;
		padding: 0;
		list-style: none;
	}
	li {
		padding: 1px 7px;
		border-radius: var(--radius);
		background: var(--surface);
		font-size: var(--text-sm);
	}
	.muted {
		font-size: var(--text-sm);
	}
</style>
