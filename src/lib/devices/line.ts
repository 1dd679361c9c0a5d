import type { LinkSpec } from './link';

/** The name of the wire that a device is on, if others could be on it too. */
export function lineOf({ line, link }: { line?: string; link: LinkSpec }): string | undefined {
	return line ?? (link.kind === 'serial' ? link.port : undefined);
}

/** One device's wish to use a line. */
export interface Claim {
	/** A cue, which goes ahead of polls. */
	urgent: boolean;
	/** Frames of silence that it needs before it speaks. */
	gap: number;
}

interface Waiter extends Claim {
	since: number;
	askedAt: number;
}

interface Holder {
	user: object;
	/** It loses the line after this frame, so that a device which was removed cannot keep it. */
	until: number;
	/** Called when a cue waits for it. */
	hurry(): void;
}

/** Gives the devices on one wire their turns: one request at a time, in the order of asking. */
export class Line {
	private readonly waiters = new Map<object, Waiter>();
	private holder: Holder | undefined;
	private usedAt = -Infinity;
	private quietUntil = 0;

	/** A poll that has waited `patience` frames counts as a cue, so that cues cannot starve it. */
	constructor(private readonly patience: number) {}

	/** Whether it is this user's turn. One that is refused keeps its place by asking in every frame. */
	ask(user: object, claim: Claim, frame: number): boolean {
		const since = this.waiters.get(user)?.since ?? frame;
		this.waiters.set(user, { ...claim, since, askedAt: frame });
		for (const [other, { askedAt }] of this.waiters) {
			if (askedAt < frame - 1) this.waiters.delete(other);
		}
		if (this.holder && this.holder.user !== user && this.holder.until >= frame) {
			if (claim.urgent) this.holder.hurry();
			return false;
		}
		if (frame < Math.max(this.quietUntil, this.usedAt + claim.gap)) return false;
		const waiting = [...this.waiters];
		const first = waiting.find(([, one]) => one.urgent || frame - one.since >= this.patience);
		return (first ?? waiting[0])?.[0] === user && this.waiters.delete(user);
	}

	hold(user: object, until: number, hurry: () => void): void {
		this.holder = { user, until, hurry };
	}

	release(user: object, frame: number, gap: number): void {
		if (this.holder?.user === user) this.holder = undefined;
		this.usedAt = frame;
		this.quietUntil = frame + gap;
	}
}
