<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { callHost, type AccessSummary } from '$lib/remote/host/host-calls';
	import type { Role } from '$lib/runtime/controller';
	import { askToConfirm, attempt, Badge, Button, counted, formatMoment } from '$lib/ui/kit';
	import PasswordDialog from './PasswordDialog.svelte';
	import { ROLE_NAMES, ROLE_RIGHTS } from '$lib/ui/controller/roles';
	import TokenDialog from './TokenDialog.svelte';

	let access = $state.raw<AccessSummary>();
	let passwordFor = $state<Role>();
	let addingToken = $state(false);

	async function refresh() {
		[passwordFor, addingToken] = [undefined, false];
		access = await attempt(() => callHost('access.read', {}));
	}
	void refresh();

	async function turnOff(role: Role) {
		const message = 'Every browser with this login is logged out, and nobody can use it.';
		const question = { title: `Turn off the ${role} login?`, message, action: 'Turn off' };
		if (!(await askToConfirm({ ...question, danger: true }))) return;
		await attempt(() => callHost('password.set', { role, password: null }));
		await refresh();
	}

	async function revoke(name: string) {
		const message = 'Whatever uses it is refused from now on.';
		const question = { title: `Revoke the token "${name}"?`, message, action: 'Revoke' };
		if (!(await askToConfirm({ ...question, danger: true }))) return;
		await attempt(() => callHost('token.revoke', { name }));
		await refresh();
	}
</script>

{#if access}
	<section class="card stack" aria-labelledby="logins">
		<h2 id="logins">Logins</h2>
		<table class="table">
			<thead>
				<tr>
					<th>Role</th><th>May use</th><th>Password</th><th>Logged in</th>
					<th><span class="visually-hidden">Actions</span></th>
				</tr>
			</thead>
			<tbody>
				{#each access.logins.toReversed() as { role, hasPassword, sessions } (role)}
					<tr>
						<td>{ROLE_NAMES[role]}</td>
						<td class="muted">{ROLE_RIGHTS[role]}</td>
						<td>
							<Badge tone={hasPassword ? 'ok' : 'neutral'}>{hasPassword ? 'Set' : 'None'}</Badge>
						</td>
						<td>{hasPassword ? counted(sessions, 'browser') : 'Turned off'}</td>
						<td class="actions">
							{#if hasPassword && role !== 'administrator'}
								<Button variant="ghost" onclick={() => turnOff(role)}>Turn off</Button>
							{/if}
							<Button onclick={() => (passwordFor = role)}>
								{hasPassword ? 'Change' : 'Set'} password
							</Button>
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
	</section>

	<section class="card stack" aria-labelledby="tokens">
		<div class="cluster">
			<h2 id="tokens" class="spacer">API tokens</h2>
			<Button icon={Plus} onclick={() => (addingToken = true)}>New token</Button>
		</div>
		{#if access.tokens.length === 0}
			<p class="muted">
				A token lets another program start sequences and set variables through the JSON API.
			</p>
		{:else}
			<table class="table">
				<thead>
					<tr>
						<th>Name</th><th>Role</th><th>Created</th>
						<th><span class="visually-hidden">Actions</span></th>
					</tr>
				</thead>
				<tbody>
					{#each access.tokens as { name, role, created } (name)}
						<tr>
							<td>{name}</td>
							<td>{ROLE_NAMES[role]}</td>
							<td class="muted">{formatMoment(created)}</td>
							<td class="actions"><Button onclick={() => revoke(name)}>Revoke</Button></td>
						</tr>
					{/each}
				</tbody>
			</table>
		{/if}
	</section>
{/if}

{#if passwordFor}<PasswordDialog role={passwordFor} onclose={refresh} />{/if}
{#if addingToken}<TokenDialog onclose={refresh} />{/if}

<style>
	.actions {
		padding-block: 6px;
		text-align: right;
		white-space: nowrap;
	}
</style>
