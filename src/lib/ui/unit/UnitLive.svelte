<script lang="ts">
	import { NO_POINT_COMMAND, type UnitController } from '$lib/v-series/unit/unit-controller';
	import { messageOf } from '$lib/text/problem';
	import { Button, Notice, TextField } from '$lib/ui/kit';
	import type { Limit } from '$lib/ui/live/limits';
	import LiveView from '$lib/ui/live/LiveView.svelte';
	import { useWatchList } from '$lib/ui/live/watch-list';

	let { controller }: { controller: UnitController } = $props();

	const ANY_UNIT: Limit[] = [
		{ feature: 'force', reason: 'Live Mode has no command for forces.' },
		{ feature: 'record', reason: 'Live Mode does not say in which frame something happened.' },
		{ feature: 'cause', reason: 'Live Mode does not say what caused a change.' },
		{ feature: 'menu', reason: 'Use the Settings tab, or the wheel on the unit itself.' }
	];
	const OTHER_MAKES: Limit[] = [
		{ feature: 'inputs', reason: NO_POINT_COMMAND },
		{ feature: 'display', reason: 'How a unit reports its display is not published.' },
		{ feature: 'traffic', reason: 'How a unit reports device traffic is not published.' }
	];

	const watches = useWatchList();
	/** `undefined` until the unit's names and first values have been read. */
	let fault = $state<string>();
	let name = $state('');
	let nameFault = $state('');

	$effect(() => controller.show.start((reason) => (fault = reason)));

	async function lookUp(event: SubmitEvent) {
		event.preventDefault();
		try {
			await controller.show.watchName(name.trim());
			watches.add(name.trim());
			name = nameFault = '';
		} catch (error) {
			nameFault = messageOf(error);
		}
	}
</script>

{#if fault}
	<Notice banner tone="danger" title="Live Mode is not running.">{fault}</Notice>
{/if}
{#if fault === undefined}
	<p class="muted reading" role="status">Reading the unit's show…</p>
{:else}
	{#if !controller.identity.cuewright}
		<form onsubmit={lookUp}>
			<p class="muted">This unit lists no names, and times assume 30 fps.</p>
			<TextField
				label="Variable on the unit"
				hideLabel
				placeholder="A variable's name"
				error={nameFault}
				bind:value={name}
			/>
			<Button type="submit" disabled={name.trim() === ''}>Look up and watch</Button>
		</form>
	{/if}
	<LiveView limits={controller.identity.cuewright ? ANY_UNIT : [...ANY_UNIT, ...OTHER_MAKES]} />
{/if}

<style>
	.reading {
		padding: 16px;
	}
	form {
		display: grid;
		grid-template-columns: 1fr 220px auto;
		align-items: baseline;
		gap: 8px;
		padding: 6px 12px 6px 16px;
		border-bottom: 1px solid var(--border);
	}
</style>
