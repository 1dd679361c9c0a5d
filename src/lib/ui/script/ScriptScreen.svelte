<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import { withController } from '$lib/engine/refactor/rename';
	import { CONTROLLER_MODELS, CONTROLLERS } from '$lib/script/controllers';
	import type { Script } from '$lib/script/model';
	import { VENDOR_NOTICE } from '$lib/text/file-format';
	import { RATE_NAMES } from '$lib/time/rate';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, Notice, Page, Select, TextField } from '$lib/ui/kit';
	import { downloadScript } from '$lib/ui/shows/actions';
	import CompletingField from '$lib/ui/wizards/CompletingField.svelte';
	import OtherZones from './OtherZones.svelte';

	const ZONES = Intl.supportedValuesOf('timeZone').map((text) => ({ text, detail: '' }));
	const REACTIONS = [
		{ value: 'immediate', label: 'At once' },
		{ value: 'frame', label: 'At the next frame' }
	] as const;

	const doc = useDocument();
	const { script } = $derived(doc);
	const problems = $derived(doc.checker.problemsOf('script'));
	const hardware = $derived(CONTROLLERS[script.controller]);
	const sequences = $derived(
		[...new Set([...script.sequences.map(({ name }) => name), script.onStopAll])].filter(Boolean)
	);
	const set = (label: string, change: Partial<Script>) =>
		doc.edit(`change ${label}`, (draft) => Object.assign(draft, change));
</script>

<Page title="Script" description={doc.path}>
	{#snippet actions()}<Button icon={Download} onclick={() => downloadScript(doc)}>
			Download the script
		</Button>{/snippet}
	<div class="sections">
		<section class="card stack">
			<h2>About</h2>
			<TextField label="Title" value={script.name} oncommit={(name) => set('title', { name })} />
			<TextField
				label="Author"
				value={script.author}
				oncommit={(author) => set('author', { author })}
			/>
			<TextField
				label="Description"
				rows={6}
				value={script.description}
				oncommit={(description) => set('description', { description })}
			/>
		</section>
		<section class="card stack">
			<h2>Controller, time and place</h2>
			<div class="form-grid">
				<Select
					label="Model"
					value={script.controller}
					options={CONTROLLER_MODELS}
					hint="{hardware.inputs} inputs, {hardware.buttons} buttons, {hardware.outputs} outputs and {hardware.serialPorts} serial ports"
					onchange={(model) =>
						doc.replace('change model', withController(script, doc.checker.symbols, model))}
				/>
				<Select
					label="Frame rate"
					value={script.rate}
					options={RATE_NAMES}
					hint="Rows keep their time labels when it changes."
					onchange={(rate) => set('frame rate', { rate })}
				/>
			</div>
			<CompletingField
				label="Time zone"
				placeholder="The controller's own"
				value={script.zone}
				options={ZONES}
				error={faultIn(problems, 'zone')}
				hint="For date and time triggers, and for new schedules."
				oncommit={(zone) => set('time zone', { zone: zone.trim() })}
			/>
			<OtherZones />
			<div class="form-grid">
				{#each [['latitude', 'Latitude', 'Degrees north, for sunrise and sunset.'], ['longitude', 'Longitude', 'Degrees east; west is negative.']] as const as [field, label, hint] (field)}
					<TextField
						{label}
						{hint}
						value={script[field]}
						error={faultIn(problems, field)}
						oncommit={(text) => set(field, { [field]: text.trim() })}
					/>
				{/each}
			</div>
		</section>
		<section class="card stack">
			<h2>Behaviour</h2>
			<Select
				label="Answer inputs"
				value={script.react}
				options={REACTIONS}
				hint="Timed cues stay on their frames either way."
				onchange={(react) => set('reaction', { react })}
			/>
			<Select
				label="After Stop All"
				value={script.onStopAll}
				options={[{ value: '', label: 'Start nothing' }, ...sequences]}
				hint="A sequence that stops films and brings up lights."
				error={faultIn(problems, 'onStopAll')}
				onchange={(onStopAll) => set('what follows Stop All', { onStopAll })}
			/>
		</section>
	</div>
	<Notice tone="neutral">
		A downloaded script carries its product files inside it. {VENDOR_NOTICE}
	</Notice>
</Page>

<style>
	.sections {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(340px, 1fr));
		gap: 16px;
	}
</style>
