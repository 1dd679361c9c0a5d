<script lang="ts">
	import type { MidiDevices } from '$lib/services/midi/api';
	import type { AudioState } from '$lib/services/timecode/api';
	import {
		LONGEST_TRIM,
		MOST_CHANNELS,
		type TimecodeRouting
	} from '$lib/services/timecode/routing';
	import { formatUserBits } from '$lib/time/ltc/word';
	import { Notice } from '../kit';
	import ChoiceSelect from '../midi/ChoiceSelect.svelte';
	import MidiAccess from '../midi/MidiAccess.svelte';
	import { DEFAULT_OUTPUT } from '$lib/ui/controller/timecode/audio-graph';
	import { readUserBits, wholeNumber } from './fields';
	import FindAudio from './FindAudio.svelte';
	import NumberField from './NumberField.svelte';

	interface Props {
		routing: TimecodeRouting;
		audio: AudioState;
		midi: MidiDevices;
		/** Why nothing is being sent. */
		held: string;
		wire: (change: Partial<TimecodeRouting>) => void;
	}
	let { routing, audio, midi, held, wire }: Props = $props();
</script>

<section class="card stack" aria-label="Output">
	<h2>Output</h2>
	{#if held}<Notice>{held}</Notice>{/if}
	<ChoiceSelect
		label="LTC output"
		none="Off"
		hint="LTC is loud and harsh: keep it from the speakers"
		value={routing.ltcOutput}
		present={[DEFAULT_OUTPUT, ...audio.outputs]}
		onchange={(ltcOutput) => wire({ ltcOutput })}
	/>
	{#if audio.inputs.length + audio.outputs.length === 0}<FindAudio />{/if}
	{#if routing.ltcOutput}
		{#if audio.outputFault}<Notice tone="danger">{audio.outputFault}</Notice>{/if}
		<div class="form-grid">
			<NumberField
				label="Output channel"
				hint="0 is all of them"
				value={routing.outputChannel}
				read={wholeNumber(0, MOST_CHANNELS)}
				onchange={(outputChannel) => wire({ outputChannel })}
			/>
			<NumberField
				label="Level (dBFS)"
				value={routing.level}
				read={wholeNumber(-60, 0)}
				onchange={(level) => wire({ level })}
			/>
			<NumberField
				label="Send early by (ms)"
				value={routing.outputTrim}
				read={wholeNumber(-LONGEST_TRIM, LONGEST_TRIM)}
				onchange={(outputTrim) => wire({ outputTrim })}
			/>
			<NumberField
				label="User bits (hex)"
				value={routing.userBits}
				read={readUserBits}
				show={formatUserBits}
				onchange={(userBits) => wire({ userBits })}
			/>
		</div>
	{/if}
	<ChoiceSelect
		label="MTC output"
		none="Off"
		value={routing.mtcOutput}
		present={midi.outputs}
		onchange={(mtcOutput) => wire({ mtcOutput })}
	/>
	{#if routing.source !== 'mtc'}<MidiAccess {midi} />{/if}
</section>
