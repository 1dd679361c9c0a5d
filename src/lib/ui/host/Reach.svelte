<script lang="ts">
	import type { HostInfo } from '$lib/remote/host/discovery';
	import { Badge } from '$lib/ui/kit';

	let { info }: { info: HostInfo } = $props();
</script>

<section class="card stack" aria-labelledby="reach">
	<h2 id="reach">This host</h2>
	<dl>
		<dt>Show</dt>
		<dd>
			{#if info.command === 'run'}
				<Badge tone="ok">Runs here</Badge> It needs no browser.
			{:else if info.show}
				<Badge tone="ok">Connected</Badge> It runs in a browser, and the host opens its network devices.
			{:else}
				<Badge tone="warn">Waiting</Badge> No browser's show has reached the host yet.
			{/if}
		</dd>
		<dt>Other devices</dt>
		<dd>
			{#each info.addresses as address (address)}
				<div class="mono">{address}/</div>
			{:else}
				Only this machine can reach it. For tablets, set the passwords under Settings, Access, and
				start it again with
				<code>--host 0.0.0.0</code>.
			{/each}
		</dd>
		<dt>You</dt>
		<dd>Administrator, {info.local ? "because this is the host's own machine" : 'by password'}.</dd>
	</dl>
</section>

<style>
	dl {
		display: grid;
		grid-template-columns: max-content 1fr;
		align-items: baseline;
		gap: 10px 24px;
	}
	dt {
		color: var(--muted);
	}
	code {
		white-space: nowrap;
	}
</style>
