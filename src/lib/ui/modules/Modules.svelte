<script lang="ts">
	import Puzzle from '@lucide/svelte/icons/puzzle';
	import Trash from '@lucide/svelte/icons/trash-2';
	import Upload from '@lucide/svelte/icons/upload';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import {
		askToConfirm,
		attempt,
		Button,
		EmptyState,
		IconButton,
		Page,
		pickFile,
		toast
	} from '$lib/ui/kit';
	import { InstalledModules } from './installed.svelte';

	const doc = useDocument();
	const modules = new InstalledModules();
	const usersOf = (id: string) =>
		doc.script.devices.flatMap(({ module, name }) => (module === id ? name : []));

	async function install() {
		const file = await pickFile('.tgz,.gz');
		const message =
			'A module is a program. It runs on the host, and can reach all that is on its network. Install it only if you trust whoever made it.';
		if (
			!file ||
			!(await askToConfirm({
				title: `Install ${file.name}?`,
				message,
				action: 'Trust and install'
			}))
		)
			return;
		const { installed, refused } = await modules.install(file);
		toast(`Installed ${installed.map(({ id, version }) => `${id} ${version}`).join(', ')}.`, 'ok');
		for (const cause of refused) toast(cause, 'danger');
	}

	async function remove(id: string) {
		const message = 'Any device that uses it will not start again.';
		const question = {
			title: `Remove ${id}?`,
			message,
			details: usersOf(id),
			action: 'Remove',
			danger: true
		};
		if (await askToConfirm(question)) await modules.remove(id);
	}
</script>

{#snippet add()}
	<Button variant="primary" icon={Upload} onclick={() => attempt(install)}>
		Install from a file…
	</Button>
{/snippet}

<Page
	title="Modules"
	description="Companion modules on the host. Choose one when you add a device."
	actions={modules.list?.length ? add : undefined}
>
	{#if modules.fault}
		<EmptyState icon={Puzzle} title="Modules need the host" message={modules.fault} />
	{:else if modules.list?.length}
		<table class="table" aria-label="Installed modules">
			<thead>
				<tr>
					<th>Module</th><th>Version</th><th>For</th><th>Used in this show by</th><th>
						<span class="visually-hidden">Actions</span>
					</th>
				</tr>
			</thead>
			<tbody>
				{#each modules.list as { id, version, make, model } (id)}
					<tr>
						<th scope="row">{id}</th>
						<td>{version}</td>
						<td>{make} {model}</td>
						<td>{usersOf(id).join(', ') || '–'}</td>
						<td>
							<IconButton
								icon={Trash}
								label="Remove {id}"
								onclick={() => attempt(() => remove(id))}
							/>
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
	{:else if modules.list}
		<EmptyState
			icon={Puzzle}
			title="No modules yet"
			message="Bitfocus Companion's modules drive hundreds of devices that the library lacks. Download one as a .tgz file, and install it here."
		>
			{@render add()}
		</EmptyState>
	{/if}
</Page>
