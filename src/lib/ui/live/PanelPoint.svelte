<script lang="ts">
	import Lock from '@lucide/svelte/icons/lock';
	import { onDestroy } from 'svelte';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, showMenu } from '$lib/ui/kit';
	import Lamp from './Lamp.svelte';
	import { useLimits } from './limits';
	import { isOn, useValues } from './values';
	import { useWatchList } from './watch-list';

	let { name }: { name: string } = $props();

	const controller = useController();
	const values = useValues();
	const watches = useWatchList();
	const whyNot = useLimits();
	const item = $derived(values.byName(name));
	const on = $derived(item !== undefined && isOn(item));

	const set = (value: string) => attempt(() => controller.call('value.set', { name, value }));
	const force = (value: string | null) => controller.call('value.force', { name, value });

	let held = $state(false);
	function hold(down: boolean) {
		if (held === down || whyNot('inputs')) return;
		held = down;
		void set(down ? 'on' : 'off');
	}
	const release = () => hold(false);
	onDestroy(release);

	function key(event: KeyboardEvent) {
		if (event.key !== ' ' && event.key !== 'Enter') return;
		event.preventDefault();
		hold(event.type === 'keydown');
	}

	/** A screen reader sends a click with no press before it. */
	function pressOnce(event: MouseEvent) {
		if (event.detail > 0) return;
		hold(true);
		release();
	}

	function menu(event: MouseEvent) {
		// A finger that rests on a button is holding it, and wants no menu.
		if (held) return event.preventDefault();
		const disabled = Boolean(whyNot('force'));
		showMenu(event, [
			{ label: on ? 'Turn off' : 'Turn on', run: () => set(on ? 'off' : 'on') },
			{ label: 'Watch', run: () => watches.add(name) },
			'separator',
			{ label: 'Force on', disabled, run: () => force('on') },
			{ label: 'Force off', disabled, run: () => force('off') },
			{ label: 'Release', disabled: !item?.forced, run: () => force(null) }
		]);
	}
</script>

<svelte:window onblur={release} onpagehide={release} />

{#snippet face()}
	<Lamp {on} />
	<span class="truncate spacer">{name}</span>
	{#if item?.forced}<Lock size={12} aria-label="forced" />{/if}
{/snippet}

{#if item?.kind === 'button'}
	<button
		class={['point push', { on, held, forced: item.forced }]}
		title={whyNot('inputs') ?? name}
		disabled={Boolean(whyNot('inputs'))}
		onpointerdown={(event) => event.button === 0 && hold(true)}
		onpointerup={release}
		onpointercancel={release}
		onpointerleave={release}
		onblur={release}
		onkeydown={key}
		onkeyup={key}
		onclick={pressOnce}
		oncontextmenu={menu}
	>
		{@render face()}
	</button>
{:else if item?.kind === 'input'}
	<button
		class={['point', { on, forced: item.forced }]}
		title={whyNot('inputs') ?? name}
		disabled={Boolean(whyNot('inputs'))}
		role="switch"
		aria-checked={on}
		onclick={() => set(on ? 'off' : 'on')}
		oncontextmenu={menu}
	>
		{@render face()}
	</button>
{:else if item}
	<!-- An output may move real machinery, so it takes two clicks. -->
	<button
		class={['point output', { on, forced: item.forced }]}
		title={name}
		aria-label="{name}: {item.value}{item.forced ? ', forced' : ''}"
		aria-haspopup="menu"
		onclick={menu}
		oncontextmenu={menu}
	>
		{@render face()}
	</button>
{/if}

<style>
	.point {
		display: flex;
		align-items: center;
		gap: 7px;
		min-width: 0;
		height: var(--control);
		padding: 0 8px;
		border: 1px solid var(--border);
		border-radius: calc(var(--control) / 2);
		background: none;
		font-size: var(--text-sm);
		text-align: left;
		cursor: pointer;
		user-select: none;
	}
	.push {
		border-color: var(--border-strong);
		border-radius: var(--radius);
		background: var(--raised);
		box-shadow: 0 1.5px 0 var(--border-strong);
		font-weight: 500;
		touch-action: none;
	}
	.output {
		border-color: transparent;
		border-radius: var(--radius);
	}
	.point:disabled {
		box-shadow: none;
		color: var(--muted);
		cursor: default;
	}
	.point:enabled:hover {
		background: var(--hover);
	}
	.held {
		box-shadow: none;
		translate: 0 1px;
	}
	.point.on {
		background: var(--ok-soft);
	}
	.point.forced {
		border-color: var(--warn);
		color: var(--warn);
	}
</style>
