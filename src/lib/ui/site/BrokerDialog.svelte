<script lang="ts">
	import { untrack } from 'svelte';
	import { settingsFaults, type SiteSettings } from '$lib/services/site/settings';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, Checkbox, Dialog, TextField } from '$lib/ui/kit';
	import SecretField from '$lib/ui/controller/SecretField.svelte';

	let { settings, onclose }: { settings: SiteSettings; onclose: () => void } = $props();
	const controller = useController();

	const form = $state(untrack(() => ({ ...settings, port: String(settings.port) })));
	let password = $state<string>();
	const wanted = $derived({ ...form, host: form.host.trim(), port: Number(form.port) });
	const faults = $derived(settingsFaults(wanted));

	function tlsChosen(tls: boolean) {
		if (['1883', '8883'].includes(form.port)) form.port = tls ? '8883' : '1883';
	}

	async function save(chosen: SiteSettings) {
		if (Object.keys(settingsFaults(chosen)).length > 0) return;
		if (password !== undefined) {
			await controller.call('secret.set', { name: 'site', value: password });
		}
		await controller.call('site.configure', chosen);
		onclose();
	}
</script>

<Dialog title="Site broker" width={560} {onclose} onsubmit={() => attempt(() => save(wanted))}>
	<div class="stack">
		<div class="form-grid">
			<TextField label="Broker" required error={faults.host} bind:value={form.host} />
			<TextField label="Port" inputmode="numeric" error={faults.port} bind:value={form.port} />
		</div>
		<Checkbox label="Encrypt with TLS" bind:checked={form.tls} onchange={tlsChosen} />
		<div class="form-grid">
			<TextField label="User name" bind:value={form.user} />
			<SecretField name="site" bind:change={password} />
		</div>
		<div class="form-grid">
			<TextField
				label="This controller's name"
				hint="With no name, it only watches."
				error={faults.name}
				bind:value={form.name}
			/>
			<TextField
				label="Topic prefix"
				hint="The same on every controller."
				mono
				error={faults.prefix}
				bind:value={form.prefix}
			/>
		</div>
		<Checkbox
			label="Take commands from the site"
			hint="Anyone whom the broker lets publish can then run sequences and set values here."
			disabled={form.name === ''}
			bind:checked={form.takesCommands}
		/>
	</div>
	{#snippet footer()}
		{#if settings.host}
			<Button onclick={() => attempt(() => save({ ...settings, host: '' }))}>Leave the site</Button>
			<span class="spacer"></span>
		{/if}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary">Save</Button>
	{/snippet}
</Dialog>
