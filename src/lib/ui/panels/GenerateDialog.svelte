<script lang="ts">
	import { generatePanel, likelyForStaff, plainName } from '$lib/panels/generate';
	import type { Panel } from '$lib/panels/model';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, Checkbox, Dialog } from '$lib/ui/kit';

	let { onmade, onclose }: { onmade: (panel: Panel) => void; onclose: () => void } = $props();

	const { script } = useDocument();
	const sequences = script.sequences.filter(({ disabled }) => !disabled);
	const buttons = script.buttons.filter(({ name }) => name !== '');
	let ticked = $state.raw(likelyForStaff(script));

	const tick = (name: string, on: boolean) =>
		(ticked = on ? [...ticked, name] : ticked.filter((other) => other !== name));

	function generate() {
		onmade(generatePanel(script, ticked));
		onclose();
	}
</script>

{#snippet group(title: string, items: readonly { name: string; staffName?: string }[])}
	{#if items.length > 0}
		<fieldset>
			<legend class="caption">{title}</legend>
			{#each items as { name, staffName }, index (index)}
				<Checkbox
					label={staffName || plainName(name)}
					checked={ticked.includes(name)}
					onchange={(on) => tick(name, on)}
				/>
			{/each}
		</fieldset>
	{/if}
{/snippet}

<Dialog title="What should staff see?" width={520} {onclose} onsubmit={generate}>
	<p class="muted">
		Whoever can open the panel can start and stop what you tick. Leave out what only the show itself
		should run.
	</p>
	{@render group('Sequences', sequences)}
	{@render group('Buttons', buttons)}
	{#snippet footer()}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary">Generate</Button>
	{/snippet}
</Dialog>

<style>
	fieldset {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
		gap: 6px 12px;
	}
	legend {
		margin-bottom: 6px;
		padding: 0;
	}
</style>
