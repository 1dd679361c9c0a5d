<script lang="ts">
	import { InputError } from '$lib/text/problem';
	import { formatLabel } from '$lib/time/label';
	import { withinDay } from '$lib/time/read';
	import { readTypedTime } from '$lib/time/typed';
	import { DEFAULT_LEVEL, samplesInFrames } from '$lib/time/ltc/encoder';
	import { EXPORT_SAMPLE_RATE, ltcWav } from '$lib/time/ltc/export';
	import { RATES, SMPTE_RATE_NAMES } from '$lib/time/rate';
	import { useDocument } from '../document/document.svelte';
	import {
		attempt,
		Button,
		Dialog,
		download,
		formatSize,
		Select,
		TextField,
		TimeField
	} from '../kit';
	import { faultOf, readUserBits, wholeNumber } from './fields';

	/** The browser must hold the whole file. */
	const MOST_HOURS = 4;
	const FRAMES_IN_BATCH = 250;

	let { onclose }: { onclose: () => void } = $props();
	const { script } = useDocument();
	let rateName = $state(SMPTE_RATE_NAMES.find((name) => name === script.rate) ?? '30');
	let typed = $state({
		start: script.timecode.preroll || script.timecode.start || '00:00:00.00',
		length: '00:10:00.00',
		level: String(DEFAULT_LEVEL),
		userBits: '00000000'
	});
	let progress = $state<number>();
	let closed = false;
	$effect(() => () => (closed = true));

	const rate = $derived(RATES[rateName]);
	// A length such as 00:05:00.00 is no drop-frame label, but its meaning is plain.
	const lengthRate = $derived({ ...rate, dropFrame: false });
	const read = {
		start: () => withinDay(readTypedTime(typed.start, rate), typed.start, rate),
		level: () => wholeNumber(-60, 0)(typed.level),
		userBits: () => readUserBits(typed.userBits),
		length() {
			const frames = readTypedTime(typed.length, lengthRate);
			if (frames > 0 && frames <= MOST_HOURS * 3600 * rate.nominal) return frames;
			throw new InputError(`Give from one frame to ${MOST_HOURS} hours.`);
		}
	};
	const ready = $derived(Object.values(read).every((field) => !faultOf(field)));
	const format = () => ({
		rate,
		sampleRate: EXPORT_SAMPLE_RATE,
		level: read.level(),
		userBits: read.userBits()
	});

	async function save() {
		const [start, count] = [read.start(), read.length()];
		const name = `LTC ${formatLabel(start, rate).replace(/\D/g, '-')} ${rateName} fps.wav`;
		const parts: Blob[] = [];
		const batch: BlobPart[] = [];
		progress = 0;
		for (const piece of ltcWav(format(), start, count)) {
			if (batch.push(piece) < FRAMES_IN_BATCH) continue;
			progress = (parts.push(new Blob(batch.splice(0))) * FRAMES_IN_BATCH) / count;
			await new Promise((resolve) => setTimeout(resolve));
			if (closed) return;
		}
		download(name, new Blob([...parts, ...batch]), 'audio/wav');
		onclose();
	}

	async function submit() {
		if (!ready || progress !== undefined) return;
		await attempt(save);
		progress = undefined;
	}
</script>

<Dialog title="Export timecode as WAV" {onclose} onsubmit={submit}>
	<Select label="Rate" bind:value={rateName} options={SMPTE_RATE_NAMES} />
	<div class="form-grid">
		<TimeField label="First frame" {rate} bind:value={typed.start} error={faultOf(read.start)} />
		<TimeField
			label="Length"
			rate={lengthRate}
			bind:value={typed.length}
			error={faultOf(read.length)}
		/>
		<TextField label="Level (dBFS)" mono bind:value={typed.level} error={faultOf(read.level)} />
		<TextField
			label="User bits (hex)"
			mono
			bind:value={typed.userBits}
			error={faultOf(read.userBits)}
		/>
	</div>
	{#if progress === undefined}
		<p class="muted">
			48 kHz, 16-bit, mono{ready
				? `: ${formatSize(2 * samplesInFrames(read.length(), format()))}`
				: ''}.
		</p>
	{:else}
		<progress aria-label="Export" value={progress}></progress>
	{/if}
	{#snippet footer()}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" disabled={!ready || progress !== undefined}>
			Export
		</Button>
	{/snippet}
</Dialog>

<style>
	progress {
		width: 100%;
	}
</style>
