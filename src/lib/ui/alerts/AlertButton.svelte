<!-- For a page's header: nothing while all is well, and otherwise a count that opens the list. -->
<script lang="ts">
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import type { Controller } from '$lib/runtime/controller';
	import Button from '$lib/ui/kit/Button.svelte';
	import Dialog from '$lib/ui/kit/Dialog.svelte';
	import { counted } from '$lib/ui/kit/words';
	import AlertList from './AlertList.svelte';
	import { useAlerts } from './feed.svelte';

	let { controller }: { controller: Controller } = $props();

	const alerts = useAlerts(() => controller);
	const unseen = $derived(alerts.open.some(({ acknowledged }) => !acknowledged));
	let showing = $state(false);
</script>

{#if alerts.open.length > 0}
	<Button
		icon={TriangleAlert}
		variant={unseen ? 'danger' : 'default'}
		onclick={() => (showing = true)}
	>
		{counted(alerts.open.length, 'alert')}
	</Button>
{/if}
{#if showing}
	<Dialog title="Alerts" width={640} onclose={() => (showing = false)}>
		<AlertList {controller} alerts={alerts.open} />
		{#if alerts.open.length === 0}<p>Nothing needs a person now.</p>{/if}
	</Dialog>
{/if}
