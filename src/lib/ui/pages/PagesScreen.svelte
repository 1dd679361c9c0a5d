<script lang="ts">
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import Globe from '@lucide/svelte/icons/globe';
	import Plus from '@lucide/svelte/icons/plus';
	import Trash from '@lucide/svelte/icons/trash-2';
	import { checkCardPath, findPath, pathsOfKind } from '$lib/card/card';
	import { hostUrl } from '$lib/remote/host/discovery';
	import { decodeText } from '$lib/text/decode';
	import { messageOf, quote } from '$lib/text/problem';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { askForText, askToConfirm, attempt, Button, EmptyState, Page, Select } from '$lib/ui/kit';
	import sample from '$lib/webscript/home.php?raw';
	import { HostWatch } from '$lib/ui/controller/host-watch.svelte';
	import PageEditor from './PageEditor.svelte';

	const TEXT_FILE = /\.(php|html?|css|js)$/i;
	const NEW_PAGE =
		'<?php requirelogin(1); ?>\n<!doctype html>\n<title><?= $_SERVER["script"] ?></title>\n';

	const { doc, place } = useSession();
	const { card } = doc;
	const host = new HostWatch();
	let picked = $state('');
	let editor = $state<PageEditor>();
	const paths = $derived(pathsOfKind(card.files, 'page').filter((path) => TEXT_FILE.test(path)));
	const path = $derived(paths.includes(picked) ? picked : paths[0]);

	const save = (file: string, text: string, over: string) =>
		card.rewrite(file, (stored) => {
			if (stored !== over) throw new Error('Someone else has changed this page meanwhile.');
			return text;
		});

	async function add(file: string, text: string) {
		await attempt(() => card.write(file, new TextEncoder().encode(text)));
		picked = file;
	}

	function nameFault(name: string): string | undefined {
		if (!TEXT_FILE.test(name)) return 'End the name with .php, .html, .css or .js.';
		if (findPath(card.files, `web/${name}`)) return 'The card has that page already.';
		try {
			checkCardPath(`web/${name}`);
		} catch (error) {
			return messageOf(error);
		}
	}

	async function addNamed() {
		const question = { title: 'New page', label: 'File name', action: 'Add page' };
		const name = await askForText({ ...question, value: 'page.php', validate: nameFault });
		if (!name) return;
		await add(`web/${name}`, name === 'home.php' ? sample : name.endsWith('.php') ? NEW_PAGE : '');
	}

	async function remove(file: string) {
		const question = { title: `Delete ${quote(file)}?`, message: 'This cannot be undone.' };
		if (!(await askToConfirm({ ...question, action: 'Delete', danger: true }))) return;
		await editor?.flush();
		await attempt(() => card.write(file, null));
	}

	const addressOf = (file: string) => hostUrl(`web/${encodeURI(file.replace(/^web\//i, ''))}`).href;
</script>

<Page title="Web pages" description="The card's own pages, which the host serves at /web/." flush>
	{#snippet actions()}
		{#if path}
			<Select
				label="Page"
				hideLabel
				options={paths}
				value={path}
				onchange={(file) => (picked = file)}
			/>
			{#if host.info?.command === 'serve' || place === 'host'}
				<a class="button" href={addressOf(path)} target="_blank" rel="external">
					<ExternalLink size={15} /> Open
				</a>
			{/if}
			<Button icon={Trash} onclick={() => remove(path)}>Delete</Button>
		{/if}
		<Button icon={Plus} onclick={addNamed}>New page</Button>
	{/snippet}

	{#each path ? [path] : [] as file (file)}
		<PageEditor
			bind:this={editor}
			path={file}
			stored={decodeText(card.files.get(file) ?? new Uint8Array())}
			{save}
		/>
	{:else}
		<EmptyState
			icon={Globe}
			title="This card has no web pages"
			message="A page can show variables and start sequences, with the V Series web-script. For most venues a touch panel is quicker to make."
		>
			<Button variant="primary" onclick={() => add('web/home.php', sample)}>
				Add the sample home.php
			</Button>
		</EmptyState>
	{/each}
</Page>
