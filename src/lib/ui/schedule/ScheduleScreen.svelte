<script lang="ts">
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import QrCode from '@lucide/svelte/icons/qr-code';
	import { resolve } from '$app/paths';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, Page } from '$lib/ui/kit';
	import type { Route } from '$lib/ui/navigation/go';
	import JoinDialog from '$lib/ui/staff/JoinDialog.svelte';
	import Scheduler from './Scheduler.svelte';

	const controller = useController();
	const doc = useDocument();
	let joining = $state(false);
</script>

<Page title="Schedule" description="Changes apply to the running show at once.">
	{#snippet actions()}
		<Button icon={QrCode} onclick={() => (joining = true)}>Connect a tablet</Button>
		<a class="button" target="_blank" href={resolve(`/schedule/${doc.staffQuery}` as Route)}>
			<ExternalLink size={15} />Open the staff page
		</a>
	{/snippet}
	<Scheduler {controller} record={(step) => doc.record(step)} />
</Page>

{#if joining}<JoinDialog page="schedule" onclose={() => (joining = false)} />{/if}
