<script lang="ts">
	import type { MidiDevices } from '$lib/services/midi/api';
	import type { AudioState } from '$lib/services/timecode/api';
	import {
		LONGEST_TRIM,
		MOST_CHANNELS,
		type TimecodeRouting
	} from '$lib/services/timecode/routing';
	import { Notice, Select } from '../kit';
	import ChoiceSelect from '../midi/ChoiceSelect.svelte';
	import MidiAccess from '../midi/MidiAccess.svelte';
	import { wholeNumber } from './fields';
	import NumberField from './NumberField.svelte';

	interface Props {
		routing: TimecodeRouting;
		audio: AudioState;
		midi: MidiDevices;
		wire: (change: Partial<TimecodeRouting>) => void;
	}
	let { routing, audio, midi, wire }: Props = $props();

	const SOURCES = [
		{ value: 'none', label: 'None' },
		{ value: 'ltc', label: 'LTC, from an audio input' },
		{ value: 'mtc', label: 'MTC, from a MIDI input' }
	] as const;
</script>

<section class="card stack" aria-label="Input">
	<h2>Input</h2>
	<Select
		label="Source"
		value={routing.source}
		options={SOURCES}
		onchange={(source) => wire({ source })}
	/>
	{#if routing.source === 'none'}
		<p class="muted">Sequences whose clock is timecode follow the source that you choose here.</p>
	{:else}
		{#if routing.source === 'ltc'}
			<ChoiceSelect
				label="Audio input"
				none="System default"
				value={routing.ltcInput}
				present={audio.inputs}
				onchange={(ltcInput) => wire({ ltcInput })}
			/>
			{#if audio.inputFault}<Notice tone="danger">{audio.inputFault}</Notice>{/if}
		{:else}
			<ChoiceSelect
				label="MIDI input"
				none="Choose one"
				value={routing.mtcInput}
				present={midi.inputs}
				onchange={(mtcInput) => wire({ mtcInput })}
			/>
			<MidiAccess {midi} />
		{/if}
		<div class="form-grid">
			{#if routing.source === 'ltc'}
				<NumberField
					label="Input channel"
					hint="1 is left, 2 is right"
					value={routing.inputChannel}
					read={wholeNumber(1, MOST_CHANNELS)}
					onchange={(inputChannel) => wire({ inputChannel })}
				/>
			{/if}
			<NumberField
				label="Latency trim (ms)"
				hint="More fires cues earlier"
				value={routing.inputTrim}
				read={wholeNumber(-LONGEST_TRIM, LONGEST_TRIM)}
				onchange={(inputTrim) => wire({ inputTrim })}
			/>
		</div>
	{/if}
</section>
