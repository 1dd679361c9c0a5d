<script lang="ts">
	import BellOff from '@lucide/svelte/icons/bell-off';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { EmptyState, Page } from '$lib/ui/kit';
	import AlertList from './AlertList.svelte';
	import { useAlerts } from './feed.svelte';
	import NoticeSettings from './NoticeSettings.svelte';

	const controller = useController();
	const alerts = useAlerts(() => controller);
</script>

<Page
	title="Alerts"
	description="What needs a person. Staff see the same list on the kiosk and the schedule page."
>
	<div class="stack column">
		<section class="card" aria-label="Open alerts">
			{#if alerts.open.length > 0}
				<AlertList {controller} alerts={alerts.open} />
			{:else}
				<EmptyState icon={BellOff} title="No alert is open">
					A device that is offline or has a fault, a missed show or a full disk would be listed
					here.
				</EmptyState>
			{/if}
		</section>
		{#key controller.generation}<NoticeSettings />{/key}
		{#if alerts.ended.length > 0}
			<section class="card" aria-labelledby="ended-alerts">
				<h2 id="ended-alerts">Ended</h2>
				<AlertList {controller} alerts={alerts.ended} />
			</section>
		{/if}
	</div>
</Page>

<style>
	.column {
		max-width: 860px;
	}
</style>
