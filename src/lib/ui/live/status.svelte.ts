import type { Status } from '$lib/runtime/api';
import { RATES, type Rate } from '$lib/time/rate';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';
import { perController, whileShown } from './feed.svelte';

class LiveStatus {
	readonly #shown: () => void;
	#status = $state.raw<Status>();
	// The status changes each second; these seldom do.
	#rate = $state.raw(RATES['30']);
	#zone = $state('UTC');
	#scriptName = $state('');

	constructor(controller: ControllerLink) {
		const take = (status: Status) => {
			const { rate, zone, name } = status.script;
			this.#status = status;
			[this.#rate, this.#zone, this.#scriptName] = [RATES[rate], zone || 'UTC', name];
		};
		this.#shown = whileShown(controller, 'status', take, () => (this.#status = undefined));
	}

	get now(): Status | undefined {
		this.#shown();
		return this.#status;
	}

	get rate(): Rate {
		this.#shown();
		return this.#rate;
	}

	get zone(): string {
		this.#shown();
		return this.#zone;
	}

	get scriptName(): string {
		this.#shown();
		return this.#scriptName;
	}
}

export const useLiveStatus = perController((controller) => new LiveStatus(controller));
