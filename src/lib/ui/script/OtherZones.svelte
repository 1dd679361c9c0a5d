<!-- A show has one time zone. This says where another is in force, and puts that right. -->
<script lang="ts">
	import { venueOf } from '$lib/schedule/edits';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { attempt, Button, Notice } from '$lib/ui/kit';

	const doc = useDocument();
	const controller = useController();
	const settings = useTopic('settings');
	const schedules = useTopic('schedules');

	const { zone } = $derived(doc.script);
	const valid = $derived(!doc.checker.problemsOf('script').some(({ cell }) => cell === 'zone'));
	const own = $derived(settings.value?.settings.zone || zone);
	const files = $derived(
		schedules.value?.files.filter(({ schedule }) => schedule.zone !== zone) ?? []
	);

	async function useEverywhere() {
		if (own !== zone) await controller.call('settings.change', { zone });
		for (const { path, schedule } of files) {
			const [before, after] = [venueOf(schedule), { ...venueOf(schedule), zone }];
			const change = (from: typeof before, to: typeof before) =>
				controller.call('schedule.edit', {
					path,
					edit: { kind: 'venue', before: from, after: to }
				});
			await change(before, after);
			doc.record({
				label: `change the time zone of ${path}`,
				undo: () => change(after, before),
				redo: () => change(before, after)
			});
		}
	}
</script>

{#if zone && valid && (own !== zone || files.length > 0)}
	<Notice tone="warn">
		{#if own !== zone}The controller is set to {own}, which wins over this.{/if}
		{#each files as { path, schedule } (path)}
			<span> {path} keeps the time of {schedule.zone || 'no zone'}.</span>
		{/each}
		{#snippet actions()}
			<Button onclick={() => attempt(useEverywhere)}>Use it everywhere</Button>
		{/snippet}
	</Notice>
{/if}
