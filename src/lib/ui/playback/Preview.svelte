<!-- A view of what a screen shows. It fills the nearest positioned box. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { Controller } from '$lib/runtime/controller';
	import { nameKey } from '$lib/text/names';
	import { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { ControllerClock } from './feed';
	import { Player } from './player';
	import { mediaOf } from './sources';

	const props: { controller: Controller; name: string; audible?: boolean } = $props();
	const { controller, name } = $derived(props);
	const silent = $derived(!props.audible);

	const key = $derived(nameKey(name));
	const generation = $derived(controller instanceof ControllerLink ? controller.generation : 0);

	function play(element: HTMLElement) {
		// A new connection knows nothing of this preview, and may have another clock.
		void generation;
		const [screen, options] = [key, { silent }];
		return untrack(() => {
			const player = new Player(element, options);
			const [clock, source] = [new ControllerClock(controller), mediaOf(controller)];
			const unblock = () => player.unblock();
			window.addEventListener('click', unblock, true);
			let stop: (() => void) | undefined = () => {};
			const watch = () => {
				stop &&= controller.watch('screen.previews', ({ [screen]: view }) => {
					if (view) player.show({ view, clock, source });
				});
			};
			Promise.all([clock.ready, controller.call('screen.preview', { name: screen })]).then(
				watch,
				() => {}
			);
			return () => {
				stop?.();
				stop = undefined;
				window.removeEventListener('click', unblock, true);
				clock.stop();
				player.dispose();
			};
		});
	}
</script>

<div role="img" aria-label="What {name} shows" {@attach play}></div>
