<script lang="ts">
	import type { Snippet } from 'svelte';
	import { hostUrl } from '$lib/remote/host/discovery';
	import { HostWatch } from '$lib/ui/controller/host-watch.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Dialog, Notice, Select, TextField } from '$lib/ui/kit';
	import QrCode from './QrCode.svelte';

	interface Props {
		page: 'kiosk' | 'schedule';
		query?: Record<string, string>;
		onclose: () => void;
		children?: Snippet;
	}
	let { page, query = {}, onclose, children }: Props = $props();

	const own = Object.fromEntries(new URLSearchParams(useDocument().staffQuery));
	const host = new HostWatch();
	let picked = $state<string>();
	const addresses = $derived(host.info?.addresses ?? []);
	const origin = $derived(picked ?? addresses[0]);
	const role = $derived(page === 'kiosk' ? 'operator' : 'scheduler');

	function withQuery(address: string, values: Record<string, string>): string {
		return `${address}?${new URLSearchParams(values)}`.replace(/\?$/, '');
	}
</script>

<Dialog title="Connect a tablet" {onclose}>
	{@render children?.()}
	{#if origin}
		{@const url = withQuery(`${origin}/${page}/`, query)}
		<QrCode text={url} />
		<TextField label="Scan the code, or type this address" readonly mono value={url} />
		<p class="muted">For all staff, {origin}/staff/ leads to whatever each login may use.</p>
		{#if addresses.length > 1}
			<Select
				label="Network"
				value={origin}
				options={addresses}
				onchange={(value) => (picked = value)}
			/>
		{/if}
		{#if !host.info?.logins.includes(role)}
			<Notice tone="warn">
				The {role} has no password yet. Choose one under Settings, Access.
			</Notice>
		{/if}
	{:else if host.info !== undefined || host.silent}
		<Notice title="Other devices cannot reach this show yet.">
			Start the host on this machine's network address, with
			<code>cuewright serve --host ADDRESS</code>, and open this app from it. A QR code then appears
			here.
		</Notice>
	{/if}
	{#if page === 'kiosk'}
		<TextField
			label="To use this machine as the kiosk"
			hint="Make this the browser's start page. It starts the show by itself after a power cut."
			readonly
			mono
			value={withQuery(hostUrl('kiosk/').href, { ...own, ...query })}
		/>
	{/if}
</Dialog>
