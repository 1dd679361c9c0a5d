<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import FlaskConical from '@lucide/svelte/icons/flask-conical';
	import OctagonX from '@lucide/svelte/icons/octagon-x';
	import Play from '@lucide/svelte/icons/play';
	import Radio from '@lucide/svelte/icons/radio';
	import Unplug from '@lucide/svelte/icons/unplug';
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import AlertButton from '$lib/ui/alerts/AlertButton.svelte';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { localShow } from '$lib/ui/controller/local.svelte';
	import { chosen, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { askToConfirm, attempt, Badge, Button, counted } from '$lib/ui/kit';
	import ForceWarning from '$lib/ui/live/ForceWarning.svelte';
	import { useSequences } from '$lib/ui/live/sequences.svelte';
	import { useLiveStatus } from '$lib/ui/live/status.svelte';
	import { offerCommands } from '$lib/ui/navigation/commands.svelte';
	import { goTo } from '$lib/ui/navigation/go';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import SwitchDialog from './SwitchDialog.svelte';

	const MOST_NAMED = 3;
	const controller = useController();
	const { doc, file, place } = useSession();
	const library = useLibrary();
	const PLACES = { browser: 'This browser', host: 'Host', unit: 'Unit' };
	let switching = $state(false);
	const liveStatus = useLiveStatus();
	const sequences = useSequences();

	const lost = $derived(controller.state === 'lost');
	const status = $derived(lost ? undefined : liveStatus.now);
	const unsent = $derived(place !== 'browser' && !file.saved && doc.checker.errors > 0);
	const live = $derived(status?.mode === 'live');
	const count = $derived(status?.running ?? 0);
	const running = $derived.by(() => {
		if (count === 0) return 'Nothing running';
		const names =
			count <= MOST_NAMED
				? sequences.all.filter(({ state }) => state === 'running').map(({ name }) => name)
				: [];
		return names.join(', ') || `${counted(count, 'sequence')} running`;
	});

	async function restart() {
		const question = {
			title: `Restart the show on ${PLACE_NAMES[chosen.place]}?`,
			message: 'Everything stops and starts again from frame 0, as after a power cycle.',
			action: 'Restart'
		};
		if (await askToConfirm(question)) await controller.call('show.restart', {});
	}

	async function showProblems() {
		doc.workspace.showTab('problems');
		await goTo('/');
	}

	const stopAll = () => controller.call('show.stopAll', {});
	offerCommands(() => [
		{ label: 'Stop All', icon: OctagonX, run: stopAll },
		{
			label: live ? 'Choose the controller…' : 'Go live…',
			icon: Radio,
			run: () => (switching = true)
		},
		{ label: 'Restart the show…', run: restart },
		{ label: 'Show problems', icon: CircleAlert, run: showProblems }
	]);
</script>

<div class="run" role="group" aria-label="Show state">
	{#if lost}
		<Badge tone="danger">Not connected</Badge>
	{:else if !status}
		<span class="muted">Starting…</span>
	{:else if status.state === 'halted'}
		<Badge tone="danger">Halted</Badge>
		<Button onclick={() => attempt(restart)}>Restart</Button>
	{:else if status.state === 'standby'}
		<Badge tone="warn">Standing by</Badge>
	{:else}
		<span class={['running', { any: count > 0 }]} title={running}>
			{#if count > 0}<Play size={12} />{/if}
			<span class="truncate">{running}</span>
		</span>
	{/if}
	{#if chosen.place !== 'browser' && library.browserMode === 'live'}
		<Badge tone="warn" title="This Stop All does not reach it.">This browser is live too</Badge>
	{:else if status && chosen.place === 'browser' && !localShow.runsHere}
		<Badge title="Another tab runs the show. This one takes over if that closes.">
			Runs in another tab
		</Badge>
	{/if}
	{#if status?.scriptFault || unsent}
		<button
			type="button"
			class="button flag"
			data-tone="danger"
			title={status?.scriptFault}
			onclick={showProblems}
		>
			<CircleAlert size={14} /><span class="truncate">
				{sequences.listed.length > 0
					? 'Edits not applied: last good version runs'
					: 'Not running: the script has errors'}
			</span>
		</button>
	{/if}
	{#if status?.devicesOffline}
		<button type="button" class="button flag" data-tone="warn" onclick={() => goTo('/devices/')}>
			<Unplug size={14} /><span class="truncate">
				{counted(status.devicesOffline, 'device')} offline
			</span>
		</button>
	{/if}
	{#if status?.alerts}<AlertButton {controller} />{/if}
	<ForceWarning />
	<button
		type="button"
		class={['button mode', { live }]}
		title="Choose the controller"
		aria-haspopup="dialog"
		disabled={!status && chosen.place === 'browser' && !chosen.host}
		onclick={() => (switching = true)}
	>
		{#if !status && chosen.place !== 'browser'}
			<Unplug size={15} />{PLACES[chosen.place]}
		{:else}
			{#if live}<Radio size={15} /><b>Live</b>{:else}<FlaskConical size={15} />Simulated{/if}
			{#if live || chosen.place !== 'browser'}
				<span class="place" aria-hidden={chosen.place === 'browser'}>{PLACES[chosen.place]}</span>
			{/if}
		{/if}
		<ChevronDown size={14} />
	</button>
	<Button
		class="stop"
		icon={OctagonX}
		title="Stops the show on {PLACE_NAMES[chosen.place]}"
		onclick={() => attempt(stopAll)}
	>
		Stop All
	</Button>
</div>
{#if switching}<SwitchDialog onclose={() => (switching = false)} />{/if}

<style>
	.run,
	.running {
		display: flex;
		align-items: center;
		gap: 8px;
		min-width: 0;
	}
	.running {
		flex-shrink: 4;
		gap: 6px;
		max-width: 280px;
		margin-right: 4px;
		color: var(--muted);
	}
	.any {
		color: var(--ok);
		font-weight: 500;
	}
	.any :global(svg) {
		fill: currentColor;
	}
	.flag {
		flex: 0 1 auto;
		min-width: 0;
		border-color: transparent;
		background: var(--tone-soft);
		color: var(--tone);
	}
	.mode {
		min-width: 108px;
	}
	.button.mode.live {
		border-color: transparent;
		background: var(--ok);
		color: var(--on-fill);
	}
	.place {
		padding-left: 6px;
		border-left: 1px solid;
		line-height: 1.1;
	}
	b {
		letter-spacing: 0.06em;
		text-transform: uppercase;
	}
	/* Stop All must never be pushed off a narrow screen. */
	@media (max-width: 1000px) {
		.run {
			flex-wrap: wrap;
			justify-content: end;
			margin-left: auto;
		}
	}
	.run :global(.stop) {
		border-color: var(--danger);
		color: var(--danger);
		font-weight: 600;
	}
</style>
