<!-- Chooses the interface of one of the script's MIDI ports. -->
<script lang="ts">
	import type { Topics } from '$lib/runtime/controller';
	import type { MidiAssignment } from '$lib/services/midi/api';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt } from '../kit';
	import ChoiceSelect from './ChoiceSelect.svelte';

	let { port, midi }: { port: string; midi: Topics['midi'] } = $props();

	const controller = useController();
	const assigned = $derived(midi.ports[port] ?? { input: null, output: null });
	const assign = (change: Partial<MidiAssignment>) =>
		attempt(() => controller.call('midi.assign', { port, ...assigned, ...change }));
</script>

<div class="form-grid">
	<ChoiceSelect
		label="Input"
		none="None"
		value={assigned.input}
		present={midi.inputs}
		onchange={(input) => assign({ input })}
	/>
	<ChoiceSelect
		label="Output"
		none="None"
		value={assigned.output}
		present={midi.outputs}
		onchange={(output) => assign({ output })}
	/>
</div>
