import type { EventEmitter } from 'node:events';
import { sized } from '../section';
import { ms, percentile } from '../statistics';

export const FRAME = 1000 / 30;
/** Half a minute of cues, one a frame. `BENCH_CUES` sets another number. */
export const CUES = Number(process.env.BENCH_CUES ?? sized(900, 150));

/** In milliseconds, counted from an ideal grid through the earliest cue. */
export interface Timing {
	median: number;
	p99: number;
	max: number;
	/** The last tenth's median, less the first tenth's. */
	drift: number;
	lost: number;
	frameLate: number;
}

export const TIMING_COLUMNS = ['Median', 'p99', 'Maximum', 'Drift', 'Lost', 'A frame late'];

export function timingCells(timing: Timing): (string | number)[] {
	return [
		ms(timing.median),
		ms(timing.p99),
		ms(timing.max),
		ms(timing.drift),
		timing.lost,
		timing.frameLate
	];
}

/** When each cue came, by its number. Cues are lines such as `C17`. */
export function recordCues(
	farEnd: EventEmitter,
	count = CUES,
	period = FRAME
): Promise<Map<number, number>> {
	const arrivals = new Map<number, number>();
	let unfinished = '';
	return new Promise((resolve) => {
		const finish = () => {
			clearTimeout(deadline);
			farEnd.off('data', hear);
			resolve(arrivals);
		};
		const hear = (bytes: Buffer) => {
			const now = performance.now();
			const lines = (unfinished + bytes.toString('latin1')).split('\n');
			unfinished = lines.pop() ?? '';
			for (const line of lines) if (/^C\d+$/.test(line)) arrivals.set(Number(line.slice(1)), now);
			if (arrivals.has(count - 1)) finish();
		};
		const deadline = setTimeout(finish, count * period + 60_000);
		farEnd.on('data', hear);
	});
}

/** How late each cue was, by an ideal grid through the earliest. */
export function latenessOf(arrivals: Map<number, number>, period = FRAME): number[] {
	const offsets = [...arrivals].map(([cue, time]) => time - cue * period);
	const earliest = percentile(offsets, 0);
	return offsets.map((offset) => offset - earliest);
}

export function timingOf(arrivals: Map<number, number>, count = CUES, period = FRAME): Timing {
	const late = latenessOf(arrivals, period);
	const tenth = Math.ceil(late.length / 10);
	return {
		median: percentile(late, 0.5),
		p99: percentile(late, 0.99),
		max: percentile(late, 1),
		drift: percentile(late.slice(-tenth), 0.5) - percentile(late.slice(0, tenth), 0.5),
		lost: count - arrivals.size,
		frameLate: late.filter((each) => each >= FRAME).length
	};
}
