<script lang="ts">
	import PlugZap from '@lucide/svelte/icons/plug-zap';
	import Search from '@lucide/svelte/icons/search';
	import type { LinkSpec } from '$lib/devices/link';
	import { callHost, type Probe, type ProbeResult } from '$lib/remote/host/host-calls';
	import type { ByteString } from '$lib/text/bytes';
	import { formatLiteral, parseLiteral } from '$lib/text/literal';
	import { messageOf } from '$lib/text/problem';
	import { Button, counted, Notice, TextField, type Tone } from '$lib/ui/kit';
	import { HostWatch } from '$lib/ui/controller/host-watch.svelte';

	interface Props {
		link: LinkSpec;
		/** A harmless query that the device answers. */
		probe?: ByteString;
		onpick: (host: string) => void;
	}
	let { link, probe = '', onpick }: Props = $props();
	const EXAMPLE_MESSAGE = '"?V" h0D';
	const host = new HostWatch();

	const remote = $derived('remotePort' in link ? link : undefined);
	let message = $derived(probe && formatLiteral(probe));
	let range = $state('');
	let busy = $state(false);
	let outcome = $state<{ tone: Tone; text: string }>();
	let found = $state<ProbeResult[]>([]);

	async function run(doing: string, task: (probe: Probe) => Promise<typeof outcome>) {
		if (!remote || busy) return;
		[busy, found, outcome] = [true, [], { tone: 'info', text: doing }];
		try {
			outcome = await task({
				kind: remote.kind === 'udp' ? 'udp' : 'tcp',
				port: remote.remotePort,
				tls: 'tls' in remote && remote.tls,
				message: parseLiteral(message)
			});
		} catch (error) {
			outcome = { tone: 'danger', text: messageOf(error) };
		}
		busy = false;
	}

	const test = () =>
		run('Testing…', async (probe) => {
			const result = await callHost('device.test', { ...probe, host: remote?.host ?? '' });
			if (!result.found) return { tone: 'danger', text: result.reason };
			const did = result.reply ? `answered ${formatLiteral(result.reply)}` : 'took the connection';
			return { tone: 'ok', text: `${result.host} ${did} in ${result.milliseconds} ms.` };
		});

	const search = () =>
		run('Searching…', async (probe) => {
			const result = await callHost('device.search', { ...probe, range });
			found = result.found;
			const searched = counted(result.searched, 'address', 'addresses');
			const text = `${counted(found.length, 'device')} on port ${probe.port}, in ${searched}.`;
			return { tone: found.length > 0 ? 'ok' : 'warn', text };
		});

	/** This may stand inside a dialog's form, which Enter would submit. */
	const onEnter = (action: () => void) => (event: KeyboardEvent) => {
		if (event.key !== 'Enter') return;
		event.preventDefault();
		action();
	};
</script>

{#if remote}
	<section class="stack" aria-label="Live Config">
		<h3 class="caption">Live Config</h3>
		{#if host.info?.role === 'administrator'}
			<div class="line">
				<TextField
					label="Message to send"
					mono
					placeholder={EXAMPLE_MESSAGE}
					bind:value={message}
					onkeydown={onEnter(test)}
				/>
				<Button icon={PlugZap} disabled={!remote.host} onclick={test}>Test connection</Button>
				<TextField
					label="Range to search"
					mono
					placeholder="192.168.0.1-254"
					bind:value={range}
					onkeydown={onEnter(search)}
				/>
				<Button icon={Search} disabled={!range.trim()} onclick={search}>Search</Button>
			</div>
			{#if outcome}<Notice tone={outcome.tone}>{outcome.text}</Notice>{/if}
			{#if found.length > 0}
				<table class="table" {@attach (table) => table.scrollIntoView({ block: 'nearest' })}>
					<thead>
						<tr>
							<th>Address</th><th>Answer</th><th><span class="visually-hidden">Use</span></th>
						</tr>
					</thead>
					<tbody>
						{#each found as { host: address, reply } (address)}
							<tr class={{ selected: address === remote.host }}>
								<td class="mono">{address}</td>
								<td class="mono reply">{reply ? formatLiteral(reply) : '—'}</td>
								<td class="number">
									<Button aria-label="Use {address}" onclick={() => onpick(address)}>Use</Button>
								</td>
							</tr>
						{/each}
					</tbody>
				</table>
			{/if}
		{:else if host.info}
			<p class="muted">Log in as administrator, under Settings, Access, to test this connection.</p>
		{:else if host.info === null || host.silent}
			<p class="muted">
				A browser cannot open network sockets. Run <code>cuewright serve</code> to test this connection
				or search for the device.
			</p>
		{/if}
	</section>
{/if}

<style>
	.line {
		display: grid;
		grid-template-columns: minmax(0, 1fr) auto;
		align-items: end;
		gap: 8px;
	}
	.reply {
		overflow-wrap: anywhere;
	}
</style>
