<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import * as v from 'valibot';
	import { PROGRAMMER_BAUDS } from '$lib/v-series/programmer';
	import { localShow } from '$lib/ui/controller/local.svelte';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { HostWatch } from '$lib/ui/controller/host-watch.svelte';
	import { attempt, Button, Notice, Preference, Select, Tabs, TextField } from '$lib/ui/kit';
	import { allowAdapter } from '$lib/ui/ports/allow';
	import { describeAdapter, listAdapters, type Adapter } from '$lib/webserial/adapters';
	import { requestUsbAdapter } from '$lib/webserial/usb';
	import { connection } from './connection.svelte';

	const WAYS = [
		{ id: 'serial', label: 'Serial' },
		{ id: 'usb', label: 'WebUSB' },
		{ id: 'network', label: 'Network' }
	] as const;
	const CHOICES = v.object({
		way: v.picklist(['serial', 'usb', 'network']),
		baud: v.number(),
		kind: v.picklist(['udp', 'tcp']),
		host: v.string(),
		port: v.string()
	});
	const remembered = new Preference<v.InferOutput<typeof CHOICES>>('connect', CHOICES, {
		way: 'serial',
		baud: 9600,
		kind: 'udp',
		host: '',
		port: '2638'
	});

	const library = useLibrary();
	const host = new HostWatch();
	const form = $state({ ...remembered.value });
	let adapters = $state.raw<Adapter[]>([]);
	let chosen = $state.raw<Adapter['port']>();

	const offered = $derived(adapters.filter(({ via }) => via === form.way));
	const adapter = $derived(offered.find(({ port }) => port === chosen) ?? offered[0]);
	const portIsValid = $derived(/^[1-9]\d{0,4}$/.test(form.port) && Number(form.port) < 65536);
	const obstacle = $derived.by(() => {
		if (form.way !== 'network') {
			const name = form.way === 'usb' ? 'WebUSB' : 'Web Serial';
			return form.way in navigator
				? ''
				: `This browser has no ${name}. Use Chrome or Edge, at localhost or over HTTPS.`;
		}
		if (host.info === null || host.silent) {
			return 'A browser cannot open network sockets. Run "cuewright serve", and open its address.';
		}
		return host.info && host.info.role !== 'administrator'
			? 'Log in as administrator, under Settings, Access.'
			: '';
	});
	const ready = $derived(
		form.way === 'network' ? form.host.trim() !== '' && portIsValid : Boolean(adapter)
	);

	const refresh = async () => void (adapters = await listAdapters());
	$effect(() => {
		void refresh();
		const sources = [navigator.serial, navigator.usb].filter(Boolean);
		const listening = new AbortController();
		for (const source of sources) {
			for (const name of ['connect', 'disconnect'])
				source.addEventListener(name, refresh, listening);
		}
		return () => listening.abort();
	});

	async function allow() {
		const before = adapters.map(({ port }) => port);
		await allowAdapter(localShow.showId ? localShow.link : undefined, () =>
			form.way === 'usb' ? requestUsbAdapter() : navigator.serial.requestPort()
		);
		await refresh();
		chosen = adapters.find(({ port }) => !before.includes(port))?.port ?? chosen;
	}

	async function connect(event: SubmitEvent) {
		event.preventDefault();
		if (!ready || connection.connecting) return;
		const { way, baud, kind, host, port } = (remembered.value = { ...form });
		if (way === 'network')
			await connection.connect({ kind, host: host.trim(), port: Number(port) });
		else if (adapter) await connection.connect({ kind: 'serial', adapter, baud });
		// Edits that waited for one unit must not reach another.
		const resumes = library.owner === 'unit' && connection.returned;
		if (connection.unit) await library.switchTo('unit', resumes ? 'unit' : 'browser');
	}
</script>

<form class="card stack" aria-label="Connect to a unit" onsubmit={connect}>
	<div class="cluster">
		<Tabs label="Way to the unit" tabs={WAYS} segmented bind:value={form.way} />
	</div>
	{#if obstacle}
		<Notice tone="warn">{obstacle}</Notice>
	{:else if form.way === 'network'}
		<div class="fields network">
			<TextField label="Address" placeholder="192.168.0.254" bind:value={form.host} />
			<Select
				label="Protocol"
				options={[
					{ value: 'udp', label: 'UDP' },
					{ value: 'tcp', label: 'TCP' }
				]}
				bind:value={form.kind}
			/>
			<TextField
				label="Port"
				inputmode="numeric"
				error={portIsValid ? '' : '1 to 65535.'}
				bind:value={form.port}
			/>
		</div>
	{:else if adapter}
		<div class="fields">
			<Select
				label="Adapter"
				options={offered.map((each, value) => ({
					value,
					label: `${value + 1}. ${describeAdapter(each)}`
				}))}
				value={offered.indexOf(adapter)}
				onchange={(index) => (chosen = offered[index]?.port)}
			/>
			<Select
				label="Speed"
				options={PROGRAMMER_BAUDS.map((value) => ({
					value: Number(value),
					label: `${value} baud`
				}))}
				bind:value={form.baud}
			/>
		</div>
	{:else}
		<p class="muted">
			Plug in the cable to the unit's programmer port, then let this page use its adapter.
			{#if form.way === 'usb'}WebUSB is for where Web Serial does not list it, as on Android.{/if}
		</p>
	{/if}
	{#if connection.fault}<Notice tone="danger">{connection.fault}</Notice>{/if}
	{#if !obstacle}
		<div class="cluster">
			{#if form.way === 'network' || adapter}
				<Button type="submit" variant="primary" disabled={!ready}>
					{connection.connecting ? 'Connecting…' : 'Connect'}
				</Button>
			{/if}
			{#if form.way !== 'network'}
				<Button
					variant={adapter ? 'default' : 'primary'}
					icon={Plus}
					onclick={() => attempt(allow)}
				>
					Allow an adapter…
				</Button>
			{/if}
		</div>
	{/if}
</form>

<style>
	.fields {
		display: grid;
		grid-template-columns: 1fr 140px;
		align-items: start;
		gap: 12px;
	}
	.network {
		grid-template-columns: 1fr 90px 100px;
	}
</style>
