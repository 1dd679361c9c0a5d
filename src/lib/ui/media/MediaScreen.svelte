<script lang="ts">
	import FilePlus from '@lucide/svelte/icons/file-plus';
	import Film from '@lucide/svelte/icons/film';
	import Tv from '@lucide/svelte/icons/tv';
	import { mediaUses } from '$lib/card/media';
	import { freeName } from '$lib/engine/refactor/rename';
	import { describeSize, mediaKey } from '$lib/media/files';
	import { newDevice } from '$lib/script/create';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { attempt, Button, counted, EmptyState, Notice, Page, pickFiles } from '$lib/ui/kit';
	import { addFiles } from './actions';
	import FileRow from './FileRow.svelte';
	import ScreenCard from './ScreenCard.svelte';

	const session = useSession();
	const { doc } = session;
	const screens = useTopic('screens');
	const catalogue = $derived(doc.checker.media);
	const files = $derived(catalogue?.files ?? []);
	const uses = $derived(
		Object.groupBy(doc.checker.program ? mediaUses(doc.checker.program) : [], ({ file }) =>
			mediaKey(file)
		)
	);
	const missing = $derived(
		Object.values(uses).flatMap((rows) =>
			rows?.[0] && catalogue && !catalogue.find(rows[0].file) ? rows[0].file : []
		)
	);
	const total = $derived(files.reduce((sum, { size }) => sum + size, 0));
	let dropping = $state(false);

	const choose = () => attempt(async () => addFiles(session, await pickFiles({ multiple: true })));

	function addScreen() {
		const device = newDevice({
			name: freeName('Screen', doc.checker.symbols),
			product: 'screen.prd'
		});
		doc.edit('add screen', (script) => void script.devices.push(device));
	}

	function ondragover(event: DragEvent) {
		dropping = event.dataTransfer?.types.includes('Files') ?? false;
		if (dropping) event.preventDefault();
	}

	function ondrop(event: DragEvent) {
		event.preventDefault();
		dropping = false;
		void attempt(() => addFiles(session, [...(event.dataTransfer?.files ?? [])]));
	}
</script>

<svelte:window {ondragover} {ondrop} ondragleave={() => (dropping = false)} />

<Page title="Media" description="Films, sounds and pictures, and the screens that play them.">
	{#snippet actions()}
		<Button icon={Tv} onclick={addScreen}>Add a screen</Button>
		<Button icon={FilePlus} variant="primary" onclick={choose}>Add files…</Button>
	{/snippet}
	<h2 class="caption">Screens</h2>
	{#if screens.value?.length}
		<div class="cluster screens">
			{#each screens.value as screen (screen.name)}<ScreenCard {screen} />{/each}
		</div>
	{:else}
		<p class="muted">
			A screen is a browser window that plays these files. Add one, and give it a Play row in a
			sequence.
		</p>
	{/if}

	<h2 class="caption">
		Files{files.length > 0 ? `: ${files.length}, ${describeSize(total)}` : ''}
	</h2>
	{#if missing.length > 0}
		<Notice tone="warn" title="The script names {counted(missing.length, 'missing file')}:">
			{missing.slice(0, 12).join(', ')}
		</Notice>
	{/if}
	<div class="files" class:dropping>
		{#if files.length > 0}
			<table class="table" aria-label="Media files">
				<thead>
					<tr>
						<th>File</th>
						<th class="number">Length</th>
						<th class="number">Size</th>
						<th>Format</th>
						<th>Used by</th>
						<th>State</th>
						<th><span class="visually-hidden">Actions</span></th>
					</tr>
				</thead>
				<tbody>
					{#each files as file (file.name + file.stamp)}
						<FileRow {file} uses={uses[mediaKey(file.name)]?.length ?? 0} />
					{/each}
				</tbody>
			</table>
		{:else if catalogue}
			<EmptyState
				icon={Film}
				title="Drop files here"
				message="MP4 or WebM films; WAV, MP3 or FLAC sounds; pictures; and SRT or WebVTT subtitles."
			/>
		{/if}
	</div>
</Page>

<style>
	.screens {
		gap: 12px;
	}
	.files {
		min-height: 180px;
		border-radius: var(--radius-lg);
	}
	.dropping {
		outline: 2px dashed var(--accent);
		outline-offset: 4px;
	}
</style>
