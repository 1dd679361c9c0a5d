<script lang="ts">
	import Circle from '@lucide/svelte/icons/circle-small';
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Crosshair from '@lucide/svelte/icons/crosshair';
	import Lock from '@lucide/svelte/icons/lock';
	import Pause from '@lucide/svelte/icons/pause';
	import Play from '@lucide/svelte/icons/play';
	import Power from '@lucide/svelte/icons/power';
	import Repeat from '@lucide/svelte/icons/repeat';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { attempt, showMenu } from '$lib/ui/kit';
	import { useSequences } from '$lib/ui/live/sequences.svelte';
	import { sequenceMenu } from './actions';
	import { askToRename } from '$lib/ui/resources/actions';
	import { dragResource } from './drag';

	let { index, faulty }: { index: number; faulty: boolean } = $props();

	const STATES = {
		stopped: { icon: Circle, tone: 'neutral' },
		running: { icon: Play, tone: 'ok' },
		paused: { icon: Pause, tone: 'warn' },
		armed: { icon: Crosshair, tone: 'info' }
	};

	const doc = useDocument();
	const running = useSequences();
	const sequence = $derived(doc.script.sequences[index]);
	const state = $derived(running.byName(sequence?.name ?? '')?.state ?? 'stopped');
	const look = $derived(STATES[state]);
	const marks = $derived(
		[
			{ shown: sequence?.autostart, icon: Power, title: 'Starts at power-up' },
			{ shown: sequence?.loop, icon: Repeat, title: 'Loops' },
			{ shown: sequence?.locked, icon: Lock, title: 'Locked' },
			{ shown: faulty, icon: CircleAlert, title: 'Has errors', tone: 'danger' }
		].filter(({ shown }) => shown)
	);
</script>

{#if sequence}
	{@const { name } = sequence}
	<button
		type="button"
		class={['choice', { disabled: sequence.disabled }]}
		aria-label={name || 'Unnamed sequence'}
		title={[state, ...marks.map(({ title }) => title.toLowerCase())].join(', ')}
		aria-current={index === doc.selection.sequence}
		draggable="true"
		ondragstart={(event) => dragResource(event, { kind: 'sequence', name })}
		onclick={() => doc.select(index)}
		ondblclick={() => attempt(() => askToRename(doc, name))}
		oncontextmenu={(event) => showMenu(event, sequenceMenu(doc, index))}
	>
		<span class="mark" data-tone={look.tone}><look.icon size={13} /></span>
		<span class="spacer truncate">{name}</span>
		{#each marks as mark (mark.title)}
			<span class="mark" data-tone={mark.tone ?? 'neutral'}><mark.icon size={12} /></span>
		{/each}
	</button>
{/if}

<style>
	.choice {
		gap: 6px;
	}
	.mark {
		display: flex;
		color: var(--tone);
	}
	[data-tone='ok'] :global(svg) {
		fill: currentColor;
	}
	.disabled {
		color: var(--muted);
		text-decoration: line-through;
	}
</style>
