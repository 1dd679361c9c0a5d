import type { CallInput, CallName, CallOutput, Controller, Topics } from '$lib/runtime/controller';

interface Watch {
	start(controller: Controller): () => void;
	stop?: () => void;
}

/**
 * A controller that outlives its connections. Watches carry on after a reconnect. A call made while
 * the link is lost fails at once, and is never replayed; one made while it first connects, waits.
 */
export class ControllerLink implements Controller {
	state = $state<'connecting' | 'connected' | 'lost'>('connecting');
	/** Why the link was lost. */
	reason = $state('');
	/** Counts connections, so that an effect can run again for each new one. */
	generation = $state(0);
	#target: Controller | undefined;
	#connecting = true;
	#waiting: (() => void)[] = [];
	#watches: Watch[] = [];

	attach(controller: Controller): void {
		this.#release();
		this.#target = controller;
		for (const watch of this.#watches) watch.stop = watch.start(controller);
		this.#become('connected', '');
		this.generation++;
	}

	detach(reason: string): void {
		this.#release();
		this.#become('lost', reason);
	}

	/** Leaves the present controller for one that is on its way. */
	expectAnother(): void {
		this.#release();
		this.#become('connecting', '');
	}

	async call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>> {
		while (this.#connecting) await new Promise<void>((resume) => this.#waiting.push(resume));
		if (!this.#target) throw new Error(this.reason || 'The link to the controller is lost.');
		return this.#target.call(name, input);
	}

	watch<Name extends keyof Topics>(
		topic: Name,
		listener: (value: Topics[Name]) => void
	): () => void {
		const watch: Watch = { start: (controller) => controller.watch(topic, listener) };
		this.#watches.push(watch);
		if (this.#target) watch.stop = watch.start(this.#target);
		return () => {
			this.#watches = this.#watches.filter((other) => other !== watch);
			watch.stop?.();
		};
	}

	#release(): void {
		this.#target = undefined;
		for (const watch of this.#watches) {
			watch.stop?.();
			watch.stop = undefined;
		}
	}

	#become(state: ControllerLink['state'], reason: string): void {
		this.state = state;
		this.reason = reason;
		this.#connecting = state === 'connecting';
		for (const resume of this.#waiting.splice(0)) resume();
	}
}

/** A topic's present value. */
export function firstValue<Name extends keyof Topics>(
	controller: Controller,
	topic: Name
): Promise<Topics[Name]> {
	return new Promise((resolve) => {
		const stop = controller.watch(topic, (value) => {
			queueMicrotask(() => stop());
			resolve(value);
		});
	});
}
