<!-- The wizard's last step: all that it takes to reach the real device, and to see that it answers. -->
<script lang="ts">
	import { useController } from '$lib/ui/controller/context.svelte';
	import { askToConfirm, attempt, Button, counted, Notice } from '$lib/ui/kit';
	import MidiAccess from '$lib/ui/midi/MidiAccess.svelte';
	import MidiPort from '$lib/ui/midi/MidiPort.svelte';
	import AdapterPicker from '$lib/ui/ports/AdapterPicker.svelte';
	import AllowAdapter from '$lib/ui/ports/AllowAdapter.svelte';
	import { useFacts } from '$lib/ui/readiness/facts.svelte';
	import { deviceGap } from '$lib/ui/readiness/gaps';
	import DeviceTest from './DeviceTest.svelte';
	import HealthBadge from './HealthBadge.svelte';

	let { name }: { name: string } = $props();

	const controller = useController();
	const facts = useFacts();
	const { devices, midi } = $derived(facts());
	const status = $derived(devices?.find((device) => device.name === name));
	const gap = $derived(status && deviceGap(status, facts()));
	const verdict = $derived.by(() => {
		if (!status) return 'It joins the show once the script has no error.';
		const { state, reason, failing, lastError, sent, received } = status;
		if (state === 'simulated') return 'This is its simulator. Go live to reach the real device.';
		if (reason || failing) return reason || lastError;
		if (status.link.kind === 'group')
			return "Every member is well. What it sends shows in each member's own terminal.";
		// What is received comes from the module's process, and not from the device.
		if (status.link.kind === 'module' && state === 'online')
			return 'The module is running, and reports no fault. See that the device obeys.';
		if (received > 0) return 'Connected, and it has answered.';
		if (sent > 0) return `${counted(sent, 'message')} sent, and nothing heard. See that it obeyed.`;
		return state === 'connecting' ? '' : 'Its link is open. Send it something below.';
	});

	async function goLive() {
		const agreed = await askToConfirm({
			title: 'Go live?',
			message: `The whole show starts again, and reaches every real device, not only ${name}. Make sure that it is safe for the equipment to move.`,
			action: 'Go live',
			danger: true
		});
		if (agreed) await controller.call('show.setMode', { mode: 'live' });
	}
</script>

<div class="cluster">
	<HealthBadge {status} />
	<span class="spacer" role="status">{verdict}</span>
	{#if status?.state === 'simulated'}
		<Button onclick={() => attempt(goLive)}>Go live and test…</Button>
	{/if}
</div>
{#if status?.link.kind === 'midi' && midi}
	<MidiAccess {midi} />
	<MidiPort port={status.link.port} {midi} />
{:else if gap && status?.link.kind === 'serial'}
	<div class="cluster adapter">
		<AdapterPicker port={status.link.port} />
		<AllowAdapter quiet port={status.link.port} />
	</div>
{:else if gap?.path === '/host/'}
	<Notice tone="warn">
		{gap.text} Run <code>cuewright serve</code>, and open the address that it prints.
	</Notice>
{/if}
<DeviceTest {name} />

<style>
	.adapter {
		align-items: end;
	}
</style>
