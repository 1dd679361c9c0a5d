<script lang="ts">
	import type { ValueStatus } from '$lib/runtime/api';
	import { nameKey } from '$lib/text/names';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { useHasUnit } from '$lib/ui/document/has-unit.svelte';
	import { Checkbox } from '$lib/ui/kit';
	import PanelMenu from './menu/PanelMenu.svelte';
	import DisplayScreen from './DisplayScreen.svelte';
	import { useLimits } from './limits';
	import PanelPoint from './PanelPoint.svelte';
	import { isUnnamed, useValues } from './values';

	const BANKS = [
		{ kind: 'button', title: 'Buttons' },
		{ kind: 'input', title: 'Inputs' },
		{ kind: 'output', title: 'Outputs' }
	] as const;

	const display = useTopic('display');
	const values = useValues();
	const whyNot = useLimits();

	const doc = useDocument();
	const hasUnit = useHasUnit();

	const awaited = $derived(
		doc.script.sequences.flatMap(({ triggers }) => triggers.flatMap(({ io }) => nameKey(io) || []))
	);
	// The inputs of a unit that is not there are left out, but for those that the script uses.
	const isAbsent = (point: ValueStatus) =>
		point.kind === 'input' &&
		!point.device &&
		isUnnamed(point) &&
		!hasUnit() &&
		!awaited.includes(nameKey(point.name));
	const points = $derived(values.listed.filter((one) => one.kind !== 'variable' && !isAbsent(one)));
	const noneNamed = $derived(points.every(isUnnamed));
	let menuScreen = $state<string[]>();
	let showUnnamed = $state(false);
	const lines = $derived(menuScreen ?? display.value ?? []);
	// Its room is kept for it, since a held button that moves away is released.
	const writesOnIt = $derived(
		doc.script.sequences.some(({ rows }) => rows.some(({ event }) => /^display$/i.test(event)))
	);
	let written = false;
	const lit = $derived(hasUnit() || (written ||= lines.some((line) => line.trim() !== '')));

	function shownOf(kind: ValueStatus['kind']) {
		const inUse = ({ name }: ValueStatus) => values.byName(name)?.forced;
		return points.filter(
			(point) =>
				point.kind === kind && (showUnnamed || noneNamed || !isUnnamed(point) || inUse(point))
		);
	}
</script>

<div class="panel">
	<div class="layout">
		<div class="banks">
			{#each BANKS as { kind, title } (kind)}
				{@const shown = shownOf(kind)}
				{#if shown.length > 0}
					<div class="bank" role="group" aria-label={title}>
						<span class="caption" aria-hidden="true">{title}</span>
						{#each shown as { name } (name)}<PanelPoint {name} />{/each}
					</div>
				{/if}
			{/each}
			{#if !noneNamed && points.some(isUnnamed)}
				<div class="muted unnamed">
					<Checkbox label="Show unnamed I/O" bind:checked={showUnnamed} />
				</div>
			{/if}
		</div>
		<div class={['face', { lit: lit || writesOnIt }]}>
			{#if lit || writesOnIt}
				<div style:display="contents" style:visibility={lit ? undefined : 'hidden'}>
					<DisplayScreen {lines} />
				</div>
			{/if}
			{#if !whyNot('menu')}<PanelMenu bind:screen={menuScreen} />{/if}
			{#if whyNot('display')}<p class="muted">{whyNot('display')}</p>{/if}
		</div>
	</div>
</div>

<style>
	.panel {
		flex: 1;
		min-width: 0;
		min-height: 0;
		max-height: 100%;
		overflow: auto;
	}
	.layout {
		display: flex;
		flex-wrap: wrap;
		align-items: flex-start;
		gap: 12px 16px;
		padding: 12px;
	}
	.face {
		display: flex;
		flex: 1 1 230px;
		flex-direction: column;
		gap: 8px;
		max-width: 330px;
	}
	.face:not(.lit) {
		flex: none;
	}
	.banks {
		display: flex;
		container-type: inline-size;
		flex: 1.6 1 270px;
		flex-direction: column;
		gap: 10px;
	}
	.bank {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(148px, 1fr));
		gap: 4px 6px;
	}
	.caption {
		grid-column: 1 / -1;
	}
	@container (width > 560px) {
		.bank {
			position: relative;
			padding-left: 68px;
		}
		.caption {
			position: absolute;
			translate: -68px;
			line-height: var(--control);
		}
	}
	/* In a low pane the display shrinks to fit, and the menu wheel moves beside it. */
	@container dock (height < 220px) {
		.face {
			flex: none;
			flex-direction: row;
			align-items: flex-start;
			max-width: none;
		}
		.face > :global(figure) {
			width: clamp(230px, (100cqh - 26px) * 2.18, 330px);
		}
		.face > :global([role='group']) {
			flex-wrap: wrap;
			width: 64px;
		}
	}
	.unnamed {
		font-size: var(--text-sm);
	}
</style>
