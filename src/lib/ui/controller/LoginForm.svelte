<script lang="ts">
	import { discoverHost } from '$lib/remote/host/discovery';
	import { callHost } from '$lib/remote/host/host-calls';
	import { mayActAs, ROLES, type Role } from '$lib/runtime/controller';
	import { messageOf } from '$lib/text/problem';
	import { ROLE_NAMES } from './roles';

	interface Props {
		/** The least role that will do. */
		role?: Role;
		onlogin?: (role: Role) => void;
	}
	let { role: needed = 'operator', onlogin }: Props = $props();
	const id = $props.id();

	let withPassword = $state<readonly Role[]>(ROLES);
	let picked = $state<Role>();
	let password = $state('');
	let fault = $state('');
	let busy = $state(false);

	const choices = $derived(withPassword.filter((role) => mayActAs(role, needed)));
	const user = $derived(picked ?? choices[0]);

	void discoverHost().then((info) => (withPassword = info?.logins ?? ROLES));

	async function submit(event: SubmitEvent) {
		event.preventDefault();
		if (busy || !user) return;
		[busy, fault] = [true, ''];
		try {
			const { role } = await callHost('login', { user, password });
			onlogin?.(role);
		} catch (error) {
			fault = messageOf(error);
		}
		[busy, password] = [false, ''];
	}
</script>

<form onsubmit={submit} aria-label="Log in">
	{#if choices.length === 0}
		<p role="alert">
			Nobody can log in yet. On the host's own machine, choose a password under Settings, Access.
		</p>
	{:else}
		<fieldset>
			<legend>Log in as</legend>
			{#each choices as role (role)}
				<label class="role">
					<input type="radio" name={id} checked={role === user} onchange={() => (picked = role)} />
					{ROLE_NAMES[role]}
				</label>
			{/each}
		</fieldset>
		<label>
			<span>Password</span>
			<input type="password" autocomplete="current-password" required bind:value={password} />
		</label>
		{#if fault}<p class="fault" role="alert">{fault}</p>{/if}
		<button aria-busy={busy}>Log in</button>
	{/if}
</form>

<style>
	form {
		display: grid;
		gap: 16px;
		width: min(100%, 26rem);
		/* Any smaller, and iOS zooms in on the field. */
		font-size: 16px;
		text-align: left;
	}
	fieldset {
		display: flex;
		flex-wrap: wrap;
		gap: 8px;
		margin: 0;
		padding: 0;
		border: 0;
	}
	legend,
	span {
		display: block;
		margin-bottom: 6px;
		padding: 0;
		color: var(--muted);
		font-size: 14px;
	}
	.role,
	input[type='password'],
	button {
		box-sizing: border-box;
		min-height: 48px;
		padding: 0 12px;
		border: 1px solid var(--border-strong);
		border-radius: var(--radius);
		background: var(--surface);
		color: var(--text);
		font: inherit;
	}
	.role {
		display: flex;
		flex: 1 1 auto;
		align-items: center;
		gap: 8px;
		cursor: pointer;
	}
	.role:has(:checked) {
		border-color: var(--accent);
		background: var(--accent-soft);
	}
	input[type='radio'] {
		margin: 0;
		accent-color: var(--accent);
	}
	input[type='password'] {
		width: 100%;
	}
	button {
		border-color: transparent;
		background: var(--accent);
		color: var(--on-fill);
		font-weight: 600;
		cursor: pointer;
	}
	button[aria-busy='true'] {
		cursor: progress;
	}
	p {
		margin: 0;
	}
	.fault {
		color: var(--danger);
	}
</style>
