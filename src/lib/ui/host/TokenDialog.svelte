<script lang="ts">
	import { hostUrl } from '$lib/remote/host/discovery';
	import { callHost } from '$lib/remote/host/host-calls';
	import { ROLES, type Role } from '$lib/runtime/controller';
	import { messageOf } from '$lib/text/problem';
	import { Button, Dialog, Notice, Select, TextField } from '$lib/ui/kit';
	import { ROLE_NAMES, ROLE_RIGHTS } from '$lib/ui/controller/roles';

	let { onclose }: { onclose: () => void } = $props();
	let name = $state('');
	let role = $state<Role>('operator');
	let token = $state('');
	let fault = $state('');

	async function create() {
		try {
			if (name.trim() === '')
				throw new Error('Give it a name, such as the system that will use it.');
			({ token } = await callHost('token.create', { name, role }));
		} catch (error) {
			fault = messageOf(error);
		}
	}
</script>

{#if token}
	<Dialog title="Token for {name}" width={560} {onclose} onsubmit={onclose}>
		<Notice tone="warn">
			Copy it now. The host keeps only its hash, and cannot show it again.
		</Notice>
		<TextField
			label="Token"
			mono
			readonly
			value={token}
			onfocus={(event) => event.currentTarget.select()}
		/>
		<pre class="muted">curl -H "Authorization: Bearer TOKEN" {hostUrl('api/v1/status')}</pre>
		{#snippet footer()}<Button type="submit" variant="primary">Done</Button>{/snippet}
	</Dialog>
{:else}
	<Dialog title="New API token" width={400} {onclose} onsubmit={create}>
		<TextField
			label="Name"
			maxlength={60}
			hint="The log shows it."
			error={fault}
			bind:value={name}
		/>
		<Select
			label="Role"
			hint={ROLE_RIGHTS[role]}
			options={ROLES.map((value) => ({ value, label: ROLE_NAMES[value] }))}
			bind:value={role}
		/>
		{#snippet footer()}
			<Button onclick={onclose}>Cancel</Button>
			<Button type="submit" variant="primary">Create token</Button>
		{/snippet}
	</Dialog>
{/if}

<style>
	pre {
		white-space: pre-wrap;
	}
</style>
