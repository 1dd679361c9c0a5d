<script lang="ts">
	import { compareScripts } from '$lib/script/edit/compare';
	import type { Script } from '$lib/script/model';
	import { readScript } from '$lib/script/read';
	import type { VersionRecord } from '$lib/storage/database';
	import { deleteVersion, readVersion } from '$lib/storage/versions';
	import { messageOf } from '$lib/text/problem';
	import { useSession } from '$lib/ui/document/session.svelte';
	import {
		askToConfirm,
		attempt,
		Button,
		download,
		EmptyState,
		Notice,
		toast,
		Toolbar
	} from '$lib/ui/kit';
	import { restoreScript } from '$lib/ui/resources/actions';
	import DiffView from './DiffView.svelte';

	let { version, onrestore }: { version: VersionRecord; onrestore: (id: number) => void } =
		$props();

	const { doc, file } = useSession();
	const id = $derived(version.id);
	const reading = $derived(readVersion(id).then((bytes) => readScript(bytes).script));

	async function restore() {
		const script: Script = await reading;
		onrestore(id);
		await file.keepVersion('Before a restore', true);
		const names = restoreScript(doc, script).map(({ from, to }) => `${from} is ${to} again`);
		const renamed = names.length > 0 ? ` In the show's other files, ${names.join(', ')}.` : '';
		toast(`Restored.${renamed} Undo brings back what you had.`, 'ok');
	}

	async function remove() {
		const question = {
			title: 'Delete this version?',
			message: 'This cannot be undone.',
			action: 'Delete version',
			danger: true
		};
		if (await askToConfirm(question)) await deleteVersion(id);
	}
</script>

<div>
	<Toolbar label="This version">
		<h2 class="spacer">What has changed since</h2>
		<Button variant="ghost" onclick={() => attempt(remove)}>Delete</Button>
		<Button
			variant="ghost"
			onclick={() =>
				attempt(async () => download(doc.path.replace(/.*\//, ''), await readVersion(id)))}
		>
			Download
		</Button>
		<Button onclick={() => attempt(restore)}>Restore</Button>
	</Toolbar>
	{#await reading then older}
		{@const sections = compareScripts(older, doc.script)}
		{#if sections.length > 0}<DiffView {sections} />{:else}<EmptyState
				title="No differences"
				message="The script is the same as this version."
			/>{/if}
	{:catch error}
		<Notice banner tone="danger" title="This version cannot be read.">{messageOf(error)}</Notice>
	{/await}
</div>

<style>
	div {
		display: flex;
		flex-direction: column;
	}
	h2 {
		padding-left: 8px;
	}
</style>
