<script lang="ts">
	import { withoutMedia } from '$lib/card/media';
	import { MEDIA_FOLDER } from '$lib/media/files';
	import { VENDOR_NOTICE } from '$lib/text/file-format';
	import Transfers from '$lib/ui/controller/Transfers.svelte';
	import { transferEach } from '$lib/ui/controller/transfer-list.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { askToConfirm, attempt, Button, counted, Dialog, Notice, toast } from '$lib/ui/kit';
	import { downloadCard } from '$lib/ui/shows/actions';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { canWriteFolders, pathsInTheWay, pickFolder, writeFolder, writeMedia } from './folder';

	let { onclose }: { onclose: () => void } = $props();

	const doc = useDocument();
	const library = useLibrary();
	let busy = $state(false);

	async function toFolder() {
		const folder = await pickFolder();
		if (!folder) return;
		const card = withoutMedia(await library.readCard(doc.showId));
		const media = await library.readMedia(doc.showId);
		const existing = await pathsInTheWay(folder, [
			...card.keys(),
			...media.map(({ name }) => `${MEDIA_FOLDER}/${name}`)
		]);
		const question = {
			title: `Replace ${counted(existing.length, 'file')} in ${folder.name}?`,
			message: 'Its other files stay as they are.',
			details: existing.slice(0, 8),
			action: 'Replace',
			danger: true
		};
		if (existing.length > 0 && !(await askToConfirm(question))) return;
		await transferEach('Writing', media, async ({ name, open }, transfer) =>
			writeMedia(folder, name, await open(), transfer)
		);
		await writeFolder(folder, card);
		toast(`Wrote ${counted(card.size + media.length, 'file')} to ${folder.name}.`, 'ok');
		onclose();
	}

	async function toZip() {
		await downloadCard(library, { id: doc.showId, name: doc.script.name });
		onclose();
	}

	async function run(action: () => Promise<void>) {
		busy = true;
		await attempt(action);
		busy = false;
	}
</script>

<Dialog title="Export the card" width={520} {onclose}>
	<p>
		The card holds every file of this show. Another Cuewright imports it, and <code>
			cuewright run
		</code> runs it without a browser.
	</p>
	<Notice tone="warn" title="For Cuewright only.">{VENDOR_NOTICE}</Notice>
	{#if doc.checker.errors > 0}
		<Notice tone="danger">
			The script has {counted(doc.checker.errors, 'error')}. It is exported as it is, and will not
			run until that is put right.
		</Notice>
	{/if}
	{#if !canWriteFolders()}<p class="muted">
			This browser cannot write to a folder. Download the zip, and unpack it there.
		</p>{/if}
	<Transfers />
	{#snippet footer()}
		<Button disabled={busy || !canWriteFolders()} onclick={() => run(toFolder)}>
			Write to a folder…
		</Button>
		<Button variant="primary" disabled={busy} onclick={() => run(toZip)}>Download a zip</Button>
	{/snippet}
</Dialog>
