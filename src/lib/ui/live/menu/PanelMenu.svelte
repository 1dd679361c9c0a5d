<script lang="ts">
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import ChevronUp from '@lucide/svelte/icons/chevron-up';
	import Undo from '@lucide/svelte/icons/undo-2';
	import '$lib/v-series/api';
	import { isErrorReply } from '$lib/v-series/syntax';
	import { messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { Button, IconButton, toast } from '$lib/ui/kit';
	import { useMenuFacts } from './facts.svelte';
	import { buildMenu } from './menu';
	import { back, CLOSED, draw, press, spoken, turn } from './wheel';

	/** The display's rows while the menu is open. */
	let { screen = $bindable() }: { screen?: string[] } = $props();

	const STEPS: Record<string, number> = {
		ArrowUp: -1,
		ArrowLeft: -1,
		ArrowDown: 1,
		ArrowRight: 1,
		PageUp: -10,
		PageDown: 10
	};
	const PIXELS_TO_A_STEP = 50;

	const controller = useController();
	let wheel = $state.raw(CLOSED);
	let message = $state('');
	let said = $state('');
	let scrolled = 0;

	const open = $derived(wheel.path.length > 0);
	const facts = useMenuFacts(() => open);
	const menu = $derived(facts.value ? buildMenu(facts.value) : { label: 'Menu' });

	$effect(() => {
		screen = open && facts.value ? draw(wheel, menu, message) : undefined;
	});

	function moveTo(next: typeof wheel) {
		[wheel, message] = [next, ''];
		said = facts.value || next.path.length === 0 ? spoken(next, menu) : 'Menu open';
	}

	/** Up means a higher number, though it means an earlier line. */
	function turnBy(steps: number, vertical = true) {
		moveTo(turn(wheel, menu, wheel.editing && vertical ? -steps : steps));
	}

	async function select() {
		if (open && !facts.value) return;
		const { state, command } = press(wheel, menu);
		moveTo(state);
		if (!command) return;
		const { reply, fault } = await controller
			.call('command.run', { command })
			.catch((error) => ({ reply: 'E01', fault: messageOf(error) }));
		said = message = isErrorReply(reply) ? `Refused (${reply})` : 'Done';
		if (fault) toast(fault, 'danger');
	}

	function onkeydown(event: KeyboardEvent) {
		const steps = STEPS[event.key];
		if (!open || (!steps && event.key !== 'Escape')) return;
		event.preventDefault();
		event.stopPropagation();
		if (steps) turnBy(steps, !/Left|Right/.test(event.key));
		else moveTo(back(wheel));
	}

	function onwheel(event: WheelEvent) {
		if (!open) return;
		event.preventDefault();
		scrolled += event.deltaY;
		if (Math.abs(scrolled) < PIXELS_TO_A_STEP) return;
		turnBy(Math.sign(scrolled));
		scrolled = 0;
	}
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (keys bubble up from its buttons) -->
<div class="wheel" role="group" aria-label="Menu wheel" {onkeydown} {onwheel}>
	<Button aria-expanded={open} onclick={select}>{open ? 'Select' : 'Menu'}</Button>
	{#if open}
		<IconButton variant="default" icon={ChevronUp} label="Turn up" onclick={() => turnBy(-1)} />
		<IconButton variant="default" icon={ChevronDown} label="Turn down" onclick={() => turnBy(1)} />
		<IconButton icon={Undo} label="Back" shortcut="Esc" onclick={() => moveTo(back(wheel))} />
	{/if}
	<span class="visually-hidden" aria-live="polite">{said}</span>
</div>

<style>
	.wheel {
		position: relative;
		display: flex;
		gap: 4px;
		touch-action: manipulation;
	}
	.wheel > :global(:first-child) {
		min-width: 64px;
	}
</style>
