<script lang="ts">
	import { tick } from 'svelte';
	import { resolve } from '$app/paths';
	import { defaultPointName, type PointKind } from '$lib/script/edit/points';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { useHasUnit } from '$lib/ui/document/has-unit.svelte';
	import { Button, Checkbox, EmptyState, Notice, Page, Select, Tabs, Toolbar } from '$lib/ui/kit';
	import PointsTable from './PointsTable.svelte';

	const TABS = [
		{ id: 'button', label: 'Buttons' },
		{ id: 'input', label: 'Inputs' },
		{ id: 'output', label: 'Outputs' }
	] as const;

	const doc = useDocument();
	let kind = $state<PointKind>('button');
	const hasUnit = useHasUnit();
	const { showsWithUnit } = doc.workspace;
	let chosenDevice = $state<string>();
	let table = $state<{ focusRow(index: number): void }>();

	const { symbols } = $derived(doc.checker);
	const devices = $derived(
		symbols.devices
			.filter((device) => kind !== 'button' && device[`${kind}s`].length > 0)
			.map(({ name }) => name)
	);
	const usesOwn = $derived(
		doc.script[`${kind}s`].some((point) => !('device' in point && point.device))
	);
	// With no unit, the controller's own outputs are still lamps on a panel. Its inputs are nothing.
	const offersOwn = $derived(kind !== 'input' || hasUnit() || usesOwn);
	const owners = $derived(
		offersOwn ? (hasUnit() || usesOwn ? ['', ...devices] : [...devices, '']) : devices
	);
	const device = $derived(owners.find((name) => name === chosenDevice) ?? owners[0]);

	function declareUnit(has: boolean) {
		const others = showsWithUnit.value.filter((id) => id !== doc.showId);
		showsWithUnit.value = has ? [...others, doc.showId] : others;
	}

	/** Those that the script lists and the hardware lacks, as after a change of model or device. */
	const strays = $derived(
		doc.checker.current
			? doc.checker.problems.filter(
					({ section, cell }) => section === `${kind}s` && (cell === 'number' || cell === 'device')
				)
			: []
	);

	function removeStrays() {
		const indexes = strays.flatMap(({ index }) => index ?? []).sort((a, b) => b - a);
		doc.edit(`remove missing ${kind}s`, (draft) =>
			indexes.forEach((index) => draft[`${kind}s`].splice(index, 1))
		);
	}

	$effect(() => {
		const { wanted } = doc.workspace;
		const wantedKind = TABS.find(({ id }) => `${id}s` === wanted?.section)?.id;
		if (!wantedKind) return;
		doc.workspace.wanted = undefined;
		const point = doc.script[`${wantedKind}s`][wanted?.index ?? -1];
		kind = wantedKind;
		chosenDevice = point && 'device' in point ? (symbols.findDevice(point.device)?.name ?? '') : '';
		if (point) void tick().then(() => table?.focusRow(point.number - 1));
	});
</script>

<Page
	title="I/O"
	description="Name the points that the show uses. {defaultPointName({
		kind,
		device: device ?? '',
		number: 1
	})} and the like stay valid too."
	flush
>
	<Toolbar label="Points shown">
		<Tabs label="Kind of point" segmented tabs={TABS} bind:value={kind} />
		{#if devices.length > 0}
			<Select
				label="Whose points"
				hideLabel
				value={device ?? ''}
				options={owners.map((value) => ({ value, label: value || doc.script.controller }))}
				onchange={(name) => (chosenDevice = name)}
			/>
		{/if}
		<span class="spacer"></span>
		<Checkbox
			label="This show has a V Series unit"
			checked={hasUnit()}
			disabled={hasUnit() && !showsWithUnit.value.includes(doc.showId)}
			onchange={declareUnit}
		/>
	</Toolbar>
	{#if strays[0]}
		<Notice banner tone="danger">
			{strays[0].message}
			{#if strays.length > 1}There are {strays.length - 1} more like it.{/if}
			{#snippet actions()}<Button onclick={removeStrays}>Remove from the script</Button>{/snippet}
		</Notice>
	{/if}
	{#if device === undefined}
		<EmptyState
			title="Nothing in this show has inputs"
			message="Sensors and switches are wired to an I/O board. Add one, and name its inputs here."
		>
			<a class="button primary" href={resolve('/devices/')}>Open Devices</a>
		</EmptyState>
	{:else}
		{#if kind === 'input' && device === '' && !hasUnit()}
			<Notice banner tone="warn">
				These are the inputs of a {doc.script.controller}. With no such unit, no wire reaches them.
			</Notice>
		{/if}
		<PointsTable bind:this={table} {kind} {device} />
	{/if}
</Page>
