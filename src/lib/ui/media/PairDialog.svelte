<script lang="ts">
	import { onMount } from 'svelte';
	import { callHost } from '$lib/remote/host/host-calls';
	import { nameKey } from '$lib/text/names';
	import { messageOf } from '$lib/text/problem';
	import { HostWatch } from '$lib/ui/controller/host-watch.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, counted, Dialog, Notice, Select, TextField } from '$lib/ui/kit';
	import QrCode from '$lib/ui/staff/QrCode.svelte';
	import { screenUrl } from './actions';

	let { name, onclose }: { name: string; onclose(): void } = $props();

	const doc = useDocument();
	const host = new HostWatch();
	let picked = $state<string>();
	let key = $state('');
	let keys = $state(0);
	let fault = $state('');
	const addresses = $derived(host.info?.addresses ?? []);
	const origin = $derived(picked ?? addresses[0]);
	const url = $derived(`${origin}/screen/?${new URLSearchParams({ name, key })}`);
	/** `cuewright run` shows only its own show to other machines. */
	const hidden = $derived(host.info?.command === 'run' && doc.staffQuery !== '');

	async function count() {
		const all = (await callHost('screenKey.list', {})).keys;
		keys = all.filter(({ screen }) => nameKey(screen) === nameKey(name)).length;
	}
	onMount(() => void count().catch(() => {}));

	async function change(makes: boolean) {
		try {
			fault = '';
			if (!makes) await callHost('screenKey.revoke', { screen: name });
			key = makes ? (await callHost('screenKey.create', { screen: name })).key : '';
			await count();
		} catch (error) {
			fault = messageOf(error);
		}
	}
</script>

<Dialog title="Show {name} on another machine" width={540} {onclose}>
	{#if fault}<Notice tone="danger">{fault}</Notice>{/if}
	{#if hidden}<Notice tone="warn">
			Other machines see the host's show, and not this browser's. Send it first.
		</Notice>{/if}
	{#if origin && key}
		<QrCode text={url} />
		<TextField
			label="Make this that browser's start page"
			hint="The key in it is shown only now. It lets a page show {name}, and do nothing else."
			readonly
			mono
			value={url}
		/>
		{#if addresses.length > 1}
			<Select
				label="Network"
				value={origin}
				options={addresses}
				onchange={(value) => (picked = value)}
			/>
		{/if}
	{:else if origin}
		<p>A machine pairs once, with a key. It then needs no login, even after a power cut.</p>
	{:else if host.info !== undefined || host.silent}
		<Notice title="Other machines cannot reach this show yet.">
			Start the host on this machine's network address, with <code>--host ADDRESS</code>, and open
			this app from it.
		</Notice>
	{/if}
	<TextField
		label="On this machine"
		hint="Start Chromium with --kiosk --autoplay-policy=no-user-gesture-required and the address."
		readonly
		mono
		value={screenUrl(doc, name)}
	/>
	{#snippet footer()}
		{#if keys > 0}<Button variant="danger" onclick={() => change(false)}>
				Unpair: end {counted(keys, 'key')}
			</Button>{/if}
		<Button variant="primary" disabled={!origin} onclick={() => change(true)}>Make a key</Button>
	{/snippet}
</Dialog>
