<script lang="ts">
	import { callHost } from '$lib/remote/host/host-calls';
	import type { Role } from '$lib/runtime/controller';
	import { messageOf } from '$lib/text/problem';
	import { Button, Dialog, TextField, toast } from '$lib/ui/kit';
	import { ROLE_NAMES } from '$lib/ui/controller/roles';

	let { role, onclose }: { role: Role; onclose: () => void } = $props();
	let password = $state('');
	let again = $state('');
	let fault = $state('');
	let differs = $state(false);

	async function save() {
		[fault, differs] = ['', password !== again];
		if (differs) return;
		try {
			await callHost('password.set', { role, password });
			toast(`The ${role} password is set.`, 'ok');
			onclose();
		} catch (error) {
			fault = messageOf(error);
		}
	}
</script>

<Dialog title="{ROLE_NAMES[role]} password" width={400} {onclose} onsubmit={save}>
	<TextField
		label="New password"
		type="password"
		autocomplete="new-password"
		hint="At least 8 characters. Other browsers with this login must log in again."
		error={fault}
		bind:value={password}
	/>
	<TextField
		label="Type it again"
		type="password"
		autocomplete="new-password"
		error={differs ? 'The two passwords differ.' : ''}
		bind:value={again}
	/>
	{#snippet footer()}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary">Save password</Button>
	{/snippet}
</Dialog>
