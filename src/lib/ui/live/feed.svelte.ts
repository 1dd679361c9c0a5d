import { untrack } from 'svelte';
import { createSubscriber } from 'svelte/reactivity';
import type { Topics } from '$lib/runtime/controller';
import { useController } from '$lib/ui/controller/context.svelte';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';

/**
 * Makes a hook that gives every component the same thing for the same controller. That thing outlives
 * the component that first asked, so it must hold no `$derived` or `$effect`, which would not.
 */
export function perController<Shared>(make: (controller: ControllerLink) => Shared): () => Shared {
	const made = new WeakMap<ControllerLink, Shared>();
	return () => {
		const controller = useController();
		const shared = made.get(controller) ?? make(controller);
		made.set(controller, shared);
		return shared;
	};
}

/**
 * Call the result wherever the topic's state is read: the topic is watched only while something on
 * the screen depends on it. `forget` is called when what was heard may be another show's.
 */
export function whileShown<Name extends keyof Topics>(
	controller: ControllerLink,
	topic: Name,
	take: (value: Topics[Name]) => void,
	forget: () => void
): () => void {
	return createSubscriber(() => {
		let stop: (() => void) | undefined;
		let wanted = true;
		// A controller may answer at once, and state cannot change while it is being read.
		queueMicrotask(() => {
			if (!wanted) return;
			stop = $effect.root(() => {
				$effect(() => void (controller.state === 'connecting' && untrack(forget)));
				return controller.watch(topic, take);
			});
		});
		return () => {
			wanted = false;
			stop?.();
			forget();
		};
	});
}
