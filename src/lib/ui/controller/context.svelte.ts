import { createContext, untrack } from 'svelte';
import type { Topics } from '$lib/runtime/controller';
import type { ControllerLink } from './link.svelte';

/** The controller that the components below this one show and command. */
export const [useController, provideController] = createContext<ControllerLink>();

/** A topic's latest value, for as long as the component lives; `undefined` until the first comes. */
export function useTopic<Name extends keyof Topics>(
	topic: Name,
	controller = useController()
): { readonly value: Topics[Name] | undefined } {
	let value = $state.raw<Topics[Name]>();
	$effect(() => untrack(() => controller.watch(topic, (latest) => (value = latest))));
	return {
		get value() {
			return value;
		}
	};
}
