<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Usb from '@lucide/svelte/icons/usb';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { attempt, Button } from '$lib/ui/kit';
	import { hasWebUsb, requestUsbAdapter } from '$lib/webserial/usb';
	import { allowAdapter, hasWebSerial } from './allow';

	/** Beside another primary button. */
	let { quiet = false }: { quiet?: boolean } = $props();

	const controller = useController();
	const allow = (choose: () => Promise<unknown>) => attempt(() => allowAdapter(controller, choose));
</script>

{#if chosen.place === 'browser' && hasWebSerial()}
	<Button
		variant={quiet ? undefined : 'primary'}
		icon={Plus}
		onclick={() => allow(() => navigator.serial.requestPort())}
	>
		Allow an adapter…
	</Button>
{/if}
{#if chosen.place === 'browser' && hasWebUsb()}
	<Button
		variant={quiet || hasWebSerial() ? undefined : 'primary'}
		icon={Usb}
		title="For Android, where Web Serial does not reach USB adapters. The device must be CDC-ACM."
		onclick={() => allow(requestUsbAdapter)}
	>
		Allow through WebUSB…
	</Button>
{/if}
