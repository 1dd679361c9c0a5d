<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import FilePlus from '@lucide/svelte/icons/file-plus';
	import { CARD_LIMITS, checkCardPath, kindOfFile, type FileKind } from '$lib/card/card';
	import { InputError, messageOf } from '$lib/text/problem';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import {
		askToConfirm,
		attempt,
		Badge,
		Button,
		download,
		formatSize,
		Menu,
		Page,
		pickFiles,
		readFile,
		type MenuItem
	} from '$lib/ui/kit';
	import { importFiles, importFolder } from '$lib/ui/shows/actions';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import ExportDialog from './ExportDialog.svelte';

	const KINDS: Record<FileKind, string> = {
		manifest: 'Note of what is active',
		script: 'Script',
		product: 'Product file',
		test: 'Show test',
		schedule: 'Schedule',
		panel: 'Touch panel',
		page: 'Web page',
		other: 'Other'
	};

	const { doc, file } = useSession();
	const controller = useController();
	const library = useLibrary();
	const topic = useTopic('card');
	const card = $derived(topic.value);
	let exporting = $state(false);

	const isActive = (path: string) =>
		path === card?.manifest.script || path === card?.manifest.schedule;

	async function add() {
		for (const picked of await pickFiles({ multiple: true })) {
			checkCardPath(picked.name);
			const existing = card?.files.find(
				({ path }) => path.toLowerCase() === picked.name.toLowerCase()
			)?.path;
			if (existing === doc.path || kindOfFile(picked.name) === 'manifest') {
				throw new InputError(
					`${picked.name} is in use. Rename the file, or import it as a new show.`
				);
			}
			if (
				existing &&
				!(await askToConfirm({ title: `Replace ${existing}?`, action: 'Replace', danger: true }))
			)
				continue;
			await doc.card.write(existing ?? picked.name, await readFile(picked, CARD_LIMITS.bytes));
		}
	}

	async function activate(path: string, kind: FileKind) {
		if (kind === 'schedule') return controller.call('card.activate', { schedule: path });
		const question = {
			title: `Switch to ${path}?`,
			message: 'The running show stops, and this script starts from frame 0.',
			action: 'Switch'
		};
		if (!(await askToConfirm(question))) return;
		await file.save();
		if (!file.saved) return;
		await controller.call('card.activate', { script: path }).catch((error) => {
			throw new InputError(`${path} cannot start. ${messageOf(error)}`);
		});
	}

	async function remove(path: string) {
		const question = {
			title: `Delete ${path}?`,
			message: 'This cannot be undone.',
			action: 'Delete file',
			danger: true
		};
		if (await askToConfirm(question)) await doc.card.write(path, null);
	}

	const menuOf = (path: string, kind: FileKind): MenuItem[] => [
		{
			label: 'Download',
			run: async () =>
				download(path.replace(/.*\//, ''), (await library.readCard(doc.showId)).get(path) ?? '')
		},
		{
			label: 'Make active',
			disabled: isActive(path) || (kind !== 'script' && kind !== 'schedule'),
			run: () => activate(path, kind)
		},
		'separator',
		{
			label: 'Delete…',
			danger: true,
			disabled: isActive(path) || kind === 'manifest',
			run: () => remove(path)
		}
	];
</script>

<Page title="Card" description="Every file of this show, as a controller holds them." flush>
	{#snippet actions()}
		<Button icon={FilePlus} onclick={() => attempt(add)}>Add files</Button>
		<Menu
			label="Import as a new show"
			items={[
				{ label: 'From a zip or script…', run: () => importFiles(library) },
				{ label: 'From a folder…', run: () => importFolder(library) }
			]}
		/>
		<Button icon={Download} variant="primary" onclick={() => (exporting = true)}>Export…</Button>
	{/snippet}
	<table class="table">
		<thead>
			<tr>
				<th>File</th><th>Kind</th><th class="number">Size</th><th>
					<span class="visually-hidden">Actions</span>
				</th>
			</tr>
		</thead>
		<tbody>
			{#each card?.files ?? [] as { path, kind, size } (path)}
				<tr>
					<th scope="row">
						{path}
						{#if isActive(path)}<Badge tone="ok">Active</Badge>{/if}
					</th>
					<td class="muted">{KINDS[kind]}</td>
					<td class="number muted">{formatSize(size)}</td>
					<td class="number">
						<Menu label="More for {path}" icon={Ellipsis} items={menuOf(path, kind)} />
					</td>
				</tr>
			{/each}
		</tbody>
	</table>
</Page>

{#if exporting}<ExportDialog onclose={() => (exporting = false)} />{/if}

<style>
	th:first-child {
		padding-left: 16px;
	}
	th:last-child {
		width: 64px;
	}
</style>
