import { percentile } from './statistics';

/** Whatever must be stopped once a comparison is over. */
export type Cleanup = (stop: () => unknown) => void;

export async function withCleanup<Result>(
	use: (later: Cleanup) => Promise<Result>
): Promise<Result> {
	const stops: (() => unknown)[] = [];
	try {
		return await use((stop) => stops.unshift(stop));
	} finally {
		for (const stop of stops) await stop();
	}
}

/**
 * Gives every contestant a short turn in each round, and starts each round with the next of them.
 * A noisy minute then falls on them all, and the rounds show how much of a difference is noise.
 */
export async function inRounds<Name extends string, Round>(
	count: number,
	contestants: Record<Name, () => Promise<Round>>
): Promise<Record<Name, Round[]>> {
	const names = Object.keys(contestants) as Name[];
	const rounds = Object.fromEntries(names.map((name) => [name, [] as Round[]]));
	// The first round warms each of them up, and does not count.
	for (let round = -1; round < count; round++) {
		for (let turn = 0; turn < names.length; turn++) {
			const name = names[(round + 1 + turn) % names.length];
			const result = await contestants[name]();
			if (round >= 0) rounds[name].push(result);
		}
	}
	return rounds as Record<Name, Round[]>;
}

export interface Comparison {
	/** From all the rounds' samples together. */
	overall: number;
	/** `1.3 (rounds: 0.9 to 2.1)` */
	text: string;
}

/** Compares one percentile of two contestants, overall and round by round. */
export function compare(
	ours: number[][],
	theirs: number[][],
	share: number,
	by: 'ratio' | 'difference'
): Comparison {
	const between = (a: number[], b: number[]) =>
		by === 'ratio'
			? percentile(a, share) / percentile(b, share)
			: percentile(a, share) - percentile(b, share);
	const each = ours.map((samples, round) => between(samples, theirs[round]));
	const overall = between(ours.flat(), theirs.flat());
	const shown = (value: number) => value.toFixed(2);
	const spread = `${shown(Math.min(...each))} to ${shown(Math.max(...each))}`;
	return {
		overall,
		text: `${shown(overall)} ${by === 'ratio' ? 'times' : 'ms'}; rounds: ${spread}`
	};
}
