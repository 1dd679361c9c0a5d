<!-- Whatever stands between this schedule and a show that starts; otherwise, what starts next. -->
<script lang="ts">
	import { agenda } from '$lib/schedule/agenda';
	import { timedItems } from '$lib/schedule/model';
	import { attempt, Button, counted, Notice } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import { scheduleName, shortMoment, timeIn, timeUntil } from './words';

	let { editor, onreview }: { editor: ScheduleEditor; onreview: () => void } = $props();

	const faulty = $derived(
		editor.compiled.problems.filter(({ severity }) => severity === 'error').length +
			timedItems(editor.schedule).filter((item) => !item.disabled && editor.lacksSequence(item))
				.length
	);
	const active = $derived(editor.schedules?.active ?? '');

	let known: { of: unknown; from: number; instant: number; sequence: string } | undefined;
	const next = $derived.by(() => {
		const { shown: compiled, now } = editor;
		// The search is repeated only once its answer has passed.
		if (known?.of === compiled && known.from <= now && now < known.instant) return known;
		const [first] = agenda(compiled, now + 1, Infinity);
		const sequence = first?.entry.sequence ?? '';
		return (known = { of: compiled, from: now, instant: first?.instant ?? Infinity, sequence });
	});

	function activate() {
		return editor.controller.call('schedule.activate', { path: editor.path });
	}
</script>

{#if !editor.isActive}
	<Notice tone="warn" title="This schedule is not running.">
		{active ? `The active one is ${scheduleName(active)}.` : 'No schedule is active.'}
		{#snippet actions()}<Button onclick={() => attempt(activate)}>Make active</Button>{/snippet}
	</Notice>
{:else if editor.status?.state === 'halted'}
	<Notice tone="danger">The controller is halted, so nothing will start.</Notice>
{:else if editor.status?.state === 'standby'}
	<Notice tone="warn">This controller is standing by. Its partner runs the show.</Notice>
{/if}
{#if editor.file?.fault}
	<Notice tone="danger" title="This file needs an administrator.">{editor.file.fault}</Notice>
{/if}
{#if faulty > 0}
	<Notice tone="danger">
		{counted(faulty, 'fault')} in this schedule. Only the faulty {faulty > 1
			? 'parts are'
			: 'part is'} left out.
		{#snippet actions()}<Button onclick={onreview}>Review</Button>{/snippet}
	</Notice>
{/if}
<p class="clock">
	{#if editor.isActive && next.sequence}
		<span>
			Next: <strong>{editor.title(next.sequence)}</strong> · {shortMoment(
				next.instant,
				editor.zone,
				editor.today
			)}
			<span class="muted">({timeUntil(next.instant - editor.now)})</span>
		</span>
	{/if}
	<span class="muted">
		It is {timeIn(editor.now, editor.zone, false)} in {editor.zone
			.split('/')
			.at(-1)
			?.replaceAll('_', ' ')}
		{#if editor.status?.mode === 'simulated'}· devices are simulated{/if}
	</span>
</p>

<style>
	.clock {
		display: flex;
		flex-wrap: wrap;
		justify-content: space-between;
		gap: 0 16px;
	}
</style>
