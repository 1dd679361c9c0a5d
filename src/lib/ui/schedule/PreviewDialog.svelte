<script lang="ts">
	import { untrack } from 'svelte';
	import { formatDay, type Day } from '$lib/schedule/days';
	import { messageOf } from '$lib/text/problem';
	import { Badge, Button, Checkbox, counted, Dialog, Notice } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import { LOCAL, timeIn } from './words';

	let { editor, day, onclose }: { editor: ScheduleEditor; day: Day; onclose: () => void } =
		$props();

	const ROWS_AT_ONCE = 200;
	let limit = $state(ROWS_AT_ONCE);
	let detailed = $state(false);
	const preview = untrack(() =>
		editor.controller.call('schedule.preview', { path: editor.path, date: formatDay(day) })
	);
</script>

<Dialog title="Preview of {LOCAL.date(day, editor.today)}" width={680} {onclose}>
	<p class="muted">
		The whole day is played from midnight with simulated devices. The running show is not touched.
	</p>
	{#await preview}
		<p role="status">Playing the day…</p>
		<progress aria-label="Playing the day" style:width="100%"></progress>
	{:then { events, omitted, starts, messages, problems }}
		{@const shown = events.filter((event) => detailed || event.level !== 'info')}
		<Notice tone={problems > 0 ? 'warn' : 'ok'}>
			{counted(starts, 'scheduled start')}, {counted(messages, 'message')} to devices, and
			{problems > 0 ? counted(problems, 'problem') : 'no problems'}.
		</Notice>
		<Checkbox label="Show every sequence and output too" bind:checked={detailed} />
		{#if shown.length > 0}
			<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
			<ul class="schedule-rows" aria-label="What would happen" tabindex="0">
				{#each shown.slice(0, limit) as event, index (index)}
					<li class="schedule-row">
						<span class="when">{timeIn(event.time, editor.zone)}</span>
						<span class="what">
							<span><strong>{editor.title(event.subject)}</strong> {event.text}</span>
						</span>
						{#if event.level === 'error'}<Badge tone="danger">Error</Badge>{/if}
						{#if event.level === 'warning'}<Badge tone="warn">Warning</Badge>{/if}
					</li>
				{/each}
			</ul>
		{/if}
		{#if shown.length > limit}
			<Button onclick={() => (limit += ROWS_AT_ONCE)}>Show more</Button>
		{:else if omitted > 0 && detailed}
			<p class="muted">{counted(omitted, 'more event')} happened, too many to list.</p>
		{/if}
	{:catch error}
		<Notice tone="danger">{messageOf(error)}</Notice>
	{/await}
</Dialog>

<style>
	ul {
		flex: none;
	}
	li {
		min-height: 0;
		padding-block: 5px;
	}
</style>
