<script lang="ts">
	import { untrack } from 'svelte';
	import type { Settings } from '$lib/runtime/settings';
	import { isAddress } from '$lib/services/mail/letter';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, Select, TextField, toast } from '$lib/ui/kit';
	import SecretField from '$lib/ui/controller/SecretField.svelte';

	let { settings }: { settings: Settings } = $props();
	const controller = useController();

	const USUAL_PORTS = { starttls: '587', tls: '465', none: '25' };
	const SECURITY = [
		{ value: 'starttls', label: 'STARTTLS' },
		{ value: 'tls', label: 'TLS' },
		{ value: 'none', label: 'None' }
	] as const;

	const { smtpServer, smtpSecurity, smtpUser, smtpFrom, smtpPort } = untrack(() => settings);
	const form = $state({ smtpServer, smtpSecurity, smtpUser, smtpFrom });
	let port = $state(String(smtpPort));
	let password = $state<string>();
	let submitted = $state(false);

	const portFault = $derived(
		/^[1-9]\d*$/.test(port) && Number(port) < 65536 ? '' : 'A port is from 1 to 65535.'
	);
	const senderFault = $derived(
		!form.smtpServer || isAddress(form.smtpFrom.trim() || form.smtpUser.trim())
			? ''
			: 'Give the address that the mail comes from.'
	);

	function securityChosen(security: Settings['smtpSecurity']) {
		if (Object.values(USUAL_PORTS).includes(port)) port = USUAL_PORTS[security];
	}

	async function save() {
		submitted = true;
		if (portFault || senderFault) return;
		await controller.call('settings.change', { ...form, smtpPort: Number(port) });
		if (password !== undefined) {
			await controller.call('secret.set', { name: 'smtp', value: password });
		}
		password = undefined;
		toast('The mail server is saved.', 'ok');
	}
</script>

<form
	class="card stack"
	aria-labelledby="mail-server"
	onsubmit={(event) => {
		event.preventDefault();
		void attempt(save);
	}}
>
	<h2 id="mail-server">Mail server</h2>
	<div class="form-grid">
		<TextField label="Server" placeholder="mail.example.org" bind:value={form.smtpServer} />
		<Select
			label="Encryption"
			options={SECURITY}
			hint={form.smtpSecurity === 'none' ? 'Mail and password travel in the clear.' : undefined}
			bind:value={form.smtpSecurity}
			onchange={securityChosen}
		/>
		<TextField label="Port" inputmode="numeric" error={portFault} bind:value={port} />
	</div>
	<div class="form-grid">
		<TextField
			label="Sender"
			placeholder="show@example.org"
			error={submitted ? senderFault : ''}
			bind:value={form.smtpFrom}
		/>
		<TextField label="User name" hint="Leave it empty for no login." bind:value={form.smtpUser} />
		<SecretField name="smtp" bind:change={password} />
	</div>
	<div class="cluster">
		<Button type="submit" variant="primary">Save</Button>
		<span class="muted">These stay in this controller, and never go with a script.</span>
	</div>
</form>
