import type { Core } from '$lib/runtime/core';
import type { Readiness } from '$lib/services/health/api';

/** A partner that reboots, or a Send that is on its way, needs nobody. */
const PATIENCE = 10_000;

export const FAULTS = {
	forged: "The partner's messages are refused: its key is not the same.",
	script: 'The partner runs a different script, until the card has been copied.',
	size: "The show's state is too large to send, so the standby cannot follow it. Mark fewer variables as redundant.",
	silent: 'The partner is not heard. Check that it is running, and its network.',
	ahead: 'Changes to the card have not reached the partner, which is not heard.',
	roles: 'The two have not yet settled which is master.',
	cold: "The standby does not have the show's state yet."
};

/** Tells people when a pair is not ready for long. */
export class Report {
	#complaint = { text: '', at: -Infinity };
	#readyAt: number;

	constructor(private readonly core: Core) {
		this.#readyAt = core.platform.clock.now();
	}

	/** What was complained of within the takeover time. */
	get complaint(): string {
		const { platform, settings } = this.core;
		const recent = platform.clock.now() - this.#complaint.at < settings.values.redundancyTimeout;
		return recent ? this.#complaint.text : '';
	}

	complain(text: string): void {
		if (this.complaint !== text) this.core.log.system('error', text, 'redundancy');
		this.#complaint = { text, at: this.core.platform.clock.now() };
	}

	update({ ready, reason }: Readiness): void {
		const now = this.core.platform.clock.now();
		if (ready) this.#readyAt = now;
		if (ready || now - this.#readyAt > PATIENCE)
			this.core.alerts.set(
				'pair:ready',
				reason && `The pair is not ready to take over. ${reason}`,
				'Redundancy'
			);
	}

	end(): void {
		if (!this.core.stopping) this.core.alerts.set('pair:ready', '');
	}
}
