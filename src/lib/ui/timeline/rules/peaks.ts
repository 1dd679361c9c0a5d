/** The loudest sample in each stretch of a recording, at several lengths of stretch. */
export interface Peaks {
	seconds: number;
	/** Each level's stretches are `COARSER` times as long as those of the level before. */
	levels: Float32Array[];
}

export const PEAKS_A_SECOND = 500;
const COARSER = 8;

function loudestOfEach(values: Float32Array, count: number, into?: Float32Array): Float32Array {
	const peaks = into ?? new Float32Array(Math.ceil(values.length / count));
	for (let index = 0; index < values.length; index++) {
		const at = Math.floor(index / count);
		peaks[at] = Math.max(peaks[at] ?? 0, Math.abs(values[index] ?? 0));
	}
	return peaks;
}

export function measurePeaks(channels: readonly Float32Array[], sampleRate: number): Peaks {
	const count = sampleRate / PEAKS_A_SECOND;
	const samples = channels[0]?.length ?? 0;
	let level: Float32Array = new Float32Array(Math.ceil(samples / count));
	for (const channel of channels) loudestOfEach(channel, count, level);
	const levels = [level];
	while (level.length > COARSER) levels.push((level = loudestOfEach(level, COARSER)));
	return { seconds: samples / sampleRate, levels };
}

/** From 0 to 1. It reads a few values however long the stretch, so any zoom draws as quickly. */
export function peakBetween({ levels }: Peaks, fromSecond: number, toSecond: number): number {
	const wanted = Math.log((toSecond - fromSecond) * PEAKS_A_SECOND) / Math.log(COARSER);
	const depth = Math.max(0, Math.min(levels.length - 1, Math.floor(wanted)));
	const perSecond = PEAKS_A_SECOND / COARSER ** depth;
	const level = levels[depth];
	const end = Math.min(toSecond * perSecond, level?.length ?? 0);
	let peak = 0;
	for (let at = Math.max(0, Math.floor(fromSecond * perSecond)); at < end; at++) {
		peak = Math.max(peak, level?.[at] ?? 0);
	}
	return Math.min(1, peak);
}
