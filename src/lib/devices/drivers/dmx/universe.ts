import * as v from 'valibot';
import { along } from './curves';

export const CHANNELS = 512;

/**
 * A run of like channels: how many, then a fade's first level, last level, start and length. Its curve
 * and its part follow, unless both are 0.
 */
export const SPANS = v.array(
	v.tupleWithRest([v.number(), v.number(), v.number(), v.number(), v.number()], v.number())
);
type Spans = v.InferOutput<typeof SPANS>;

/** Which byte of a fade's level a channel carries. */
const [WHOLE, COARSE, FINE] = [0, 1, 2];

interface Fade {
	from: number;
	to: number;
	start: number;
	length: number;
	curve: number;
	part: number;
}

export interface Move {
	to: number;
	length: number;
	curve?: number;
	/** The level has 16 bits: the channel carries the high byte, and the next the low. */
	pair?: boolean;
}

/** The levels of 512 channels, numbered from 0 here, and their fades. */
export class Universe {
	readonly levels = new Uint8Array(CHANNELS);
	/** Whether a level differs from what was last sent. The sender clears it. */
	changed = false;
	private readonly fades = new Map<number, Fade>();

	get fading(): boolean {
		return this.fades.size > 0;
	}

	/** Starts from the level that the channel has in this frame, and takes over from any fade. */
	fade(channel: number, { to, length, curve = 0, pair }: Move, frame: number): void {
		const present = (at: number) => {
			const running = this.fades.get(at);
			return running ? levelAt(running, frame) : (this.levels[at] ?? 0);
		};
		const from = pair ? present(channel) * 256 + present(channel + 1) : present(channel);
		(pair ? [COARSE, FINE] : [WHOLE]).forEach((part, offset) => {
			const fade = { from, to, start: frame, length, curve, part };
			if (length > 0) this.fades.set(channel + offset, fade);
			else this.fades.delete(channel + offset);
			this.put(channel + offset, levelAt(fade, frame));
		});
	}

	advance(frame: number): void {
		for (const [channel, fade] of this.fades) {
			this.put(channel, levelAt(fade, frame));
			if (frame >= fade.start + fade.length) this.fades.delete(channel);
		}
	}

	stopFades(): void {
		this.fades.clear();
	}

	/** These stay true as fades go on, until the next set, fade or stop. */
	spans(): Spans {
		const spans: Spans = [];
		this.levels.forEach((level, channel) => {
			const fade = this.fades.get(channel);
			const { from = level, to = level, start = 0, length = 0 } = fade ?? {};
			const shape = fade && fade.curve + fade.part > 0 ? [fade.curve, fade.part] : [];
			const last = spans.at(-1);
			const same = last?.[1] === from && last[2] === to && last[3] === start && last[4] === length;
			if (same && last[5] === shape[0] && last[6] === shape[1]) last[0]++;
			else spans.push([1, from, to, start, length, ...shape]);
		});
		return spans;
	}

	recall(spans: Spans, shift: number): void {
		this.fades.clear();
		let channel = 0;
		for (const [count, from, to, start, length, curve = 0, part = WHOLE] of spans) {
			for (const end = Math.min(CHANNELS, channel + count); channel < end; channel++) {
				this.put(channel, byteOf(from, part));
				if (length > 0)
					this.fades.set(channel, { from, to, start: start + shift, length, curve, part });
			}
		}
	}

	private put(channel: number, level: number): void {
		this.changed ||= this.levels[channel] !== level;
		this.levels[channel] = level;
	}
}

const byteOf = (level: number, part: number) => (part === COARSE ? level >> 8 : level & 0xff);

function levelAt({ from, to, start, length, curve, part }: Fade, frame: number): number {
	const time = length > 0 ? Math.max(0, Math.min(1, (frame - start) / length)) : 1;
	return byteOf(Math.round(along(curve, from, to, time)), part);
}
