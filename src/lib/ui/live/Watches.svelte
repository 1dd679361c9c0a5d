<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import Eye from '@lucide/svelte/icons/eye';
	import type { ValueStatus } from '$lib/runtime/api';
	import { nameKey, suggestion } from '$lib/text/names';
	import { quote } from '$lib/text/problem';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { Button, EmptyState, Menu, TextField, Toolbar, type MenuItem } from '$lib/ui/kit';
	import { useLimits } from './limits';
	import { useSequences } from './sequences.svelte';
	import { useLiveStatus } from './status.svelte';
	import { isUnnamed, useValues } from './values';
	import { useWatchList } from './watch-list';
	import WatchRow from './WatchRow.svelte';

	const MOST_SUGGESTED = 50;
	const controller = useController();
	const values = useValues();
	const sequences = useSequences();
	const status = useLiveStatus();
	const watches = useWatchList();
	const whyNot = useLimits();

	const deviceTopic = useTopic('devices');
	const devices = $derived(deviceTopic.value ?? []);
	let typed = $state('');
	let error = $state('');

	const known = $derived([...values.listed, ...sequences.listed, ...devices].map((r) => r.name));
	const suggestions = $derived(
		known.filter((name) => nameKey(name).includes(nameKey(typed))).slice(0, MOST_SUGGESTED)
	);
	// A force is never out of sight, whoever made it.
	const forced = $derived(status.now?.forced ? values.all.filter((item) => item.forced) : []);
	const names = $derived([
		...watches.names(),
		...forced.map(({ name }) => name).filter((name) => !watches.has(name))
	]);

	function add(event: SubmitEvent) {
		event.preventDefault();
		if (typed.trim() === '') return;
		const name = known.find((other) => nameKey(other) === nameKey(typed));
		error = name ? '' : `Nothing is called ${quote(typed)}.${suggestion(typed, known)}`;
		if (!name) return;
		watches.add(name);
		typed = '';
	}

	function watchAll(test: (item: ValueStatus) => boolean) {
		watches.add(...values.listed.filter(test).map(({ name }) => name));
	}
	const watchVariables = () => watchAll(({ kind, device }) => kind === 'variable' && !device);

	async function forceAll() {
		for (const { name, value } of names.flatMap((name) => values.byName(name) ?? [])) {
			await controller.call('value.force', { name, value });
		}
	}

	const items: MenuItem[] = $derived([
		{ label: 'Watch all variables', run: watchVariables },
		{
			label: 'Watch all named I/O',
			run: () => watchAll((item) => item.kind !== 'variable' && !isUnnamed(item))
		},
		'separator',
		{ label: 'Force all watched values', disabled: Boolean(whyNot('force')), run: forceAll },
		{
			label: 'Release all forces',
			disabled: forced.length === 0,
			run: () => controller.call('value.releaseAll', {})
		},
		'separator',
		{ label: 'Remove all watches', run: watches.clear }
	]);
</script>

<div class="watches">
	<Toolbar label="Watches">
		<form onsubmit={add}>
			<TextField
				label="Name to watch"
				hideLabel
				placeholder="Variable, I/O, sequence or device"
				{suggestions}
				{error}
				bind:value={typed}
				oninput={() => (error = '')}
			/>
			<Button type="submit">Watch</Button>
		</form>
		<span class="spacer"></span>
		<Menu label="More for watches" icon={Ellipsis} {items} />
	</Toolbar>
	<div class="rows">
		{#if names.length > 0}
			<table class="table" aria-label="Watched values">
				<thead>
					<tr>
						<th>Name</th>
						<th>Value</th>
						<th class="force">Force</th>
						<th class="remove"><span class="visually-hidden">Remove</span></th>
					</tr>
				</thead>
				<tbody>
					{#each names as name (name)}
						<WatchRow {name} device={devices.find((device) => device.name === name)} />
					{/each}
				</tbody>
			</table>
		{:else}
			<EmptyState
				title="Nothing is watched"
				message="Watch a value to see it, change it or force it."
			>
				<Button icon={Eye} onclick={watchVariables}>Watch all variables</Button>
			</EmptyState>
		{/if}
	</div>
</div>

<style>
	.watches,
	.rows {
		display: flex;
		flex: 1;
		flex-direction: column;
		min-width: 0;
		min-height: 0;
	}
	.watches {
		height: 100%;
	}
	.rows {
		position: relative;
		container-type: inline-size;
		overflow: auto;
	}
	form {
		display: grid;
		flex: 100 1 0;
		grid-template-columns: 1fr auto;
		gap: 4px;
		max-width: 380px;
	}
	table {
		max-width: 900px;
		table-layout: fixed;
	}
	.force {
		width: 52px;
	}
	.remove {
		width: calc(var(--control) + 6px);
	}
</style>
