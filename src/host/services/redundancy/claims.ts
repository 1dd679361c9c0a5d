import type { Effects } from '$lib/engine/effects';
import type { Core } from '$lib/runtime/core';
import type { Claim } from './messages';

/** What these start, either controller would have started by itself. */
const OWN_CAUSES = [
	'autostart',
	'takeover',
	'recovery',
	'schedule',
	'redundancy',
	'standby',
	'timecode',
	''
];
const UNREACHED = ['offline', 'connecting'];

/**
 * A master's case for staying master. It is fixed for as long as both rounds last, so that the two
 * judge by the same figures, and exactly one of them gives way.
 */
export class Claims {
	round = 0;
	current: Claim | undefined;
	/** When the show that this controller runs or follows began, or last stood still. */
	unbrokenSince: number;
	#toldAt: number | undefined;

	constructor(private readonly core: Core) {
		this.unbrokenSince = core.platform.clock.now();
	}

	afterScan({ notes }: Effects): void {
		const told = notes.some(
			({ kind, source, cause }) =>
				(kind === 'stimulus' || kind === 'sequence') && !source && !OWN_CAUSES.includes(cause)
		);
		if (told) this.#toldAt = this.core.platform.clock.now();
	}

	/** The standby has the show as it was at this time. */
	shared(time: number): void {
		if ((this.#toldAt ?? Infinity) < time) this.#toldAt = undefined;
		this.current = undefined;
	}

	newRound(): void {
		this.round++;
		this.current = undefined;
	}

	against(rival: string): Claim {
		if (this.current?.against === rival) return this.current;
		const now = this.core.platform.clock.now();
		return (this.current = {
			against: rival,
			reach: this.core.links.devices.filter(({ state }) => !UNREACHED.includes(state)).length,
			toldAgo: this.#toldAt === undefined ? null : now - this.#toldAt,
			unbrokenFor: now - this.unbrokenSince
		});
	}
}
