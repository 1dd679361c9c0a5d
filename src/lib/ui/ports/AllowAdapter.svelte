<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Usb from '@lucide/svelte/icons/usb';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { firstValue } from '$lib/ui/controller/link.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { attempt, Button } from '$lib/ui/kit';
	import { hasWebUsb, requestUsbAdapter } from '$lib/webserial/usb';
	import { allowAdapter, hasWebSerial } from './allow';

	interface Props {
		/** Beside another primary button. */
		quiet?: boolean;
		/** The adapter that is allowed is then chosen for this port. */
		port?: string;
	}
	let { quiet = false, port }: Props = $props();

	const controller = useController();
	const adapters = async () => (await firstValue(controller, 'ports')).adapters.map(({ id }) => id);

	function allow(choose: () => Promise<unknown>) {
		return attempt(async () => {
			const [before] = await Promise.all([adapters(), allowAdapter(controller, choose)]);
			const adapter = (await adapters()).find((id) => !before.includes(id));
			if (port && adapter) await controller.call('ports.bind', { port, adapter });
		});
	}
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
