<script lang="ts">
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import Download from '@lucide/svelte/icons/download';
	import FolderOpen from '@lucide/svelte/icons/folder-open';
	import Hand from '@lucide/svelte/icons/hand';
	import Plus from '@lucide/svelte/icons/plus';
	import Redo from '@lucide/svelte/icons/redo-2';
	import Search from '@lucide/svelte/icons/search';
	import Undo from '@lucide/svelte/icons/undo-2';
	import Upload from '@lucide/svelte/icons/upload';
	import { asset } from '$app/paths';
	import { RemoteScript } from '$lib/ui/document/remote-script.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import {
		askToConfirm,
		attempt,
		Button,
		IconButton,
		showMenu,
		toast,
		type Tone
	} from '$lib/ui/kit';
	import { chordOf } from '$lib/ui/kit/chord';
	import { addSequence } from '$lib/ui/sequences/actions';
	import { downloadScript, importFiles, newShow } from '$lib/ui/shows/actions';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { offerCommands } from '$lib/ui/navigation/commands.svelte';
	import { currentPath, goTo } from '$lib/ui/navigation/go';
	import HelpLink from '$lib/ui/help/HelpLink.svelte';
	import { PAGE_OF_SCREEN } from '$lib/ui/help/pages';
	import Palette from './Palette.svelte';
	import RunBar from './RunBar.svelte';
	import { switchTheme } from './theme';

	const { doc, file } = useSession();
	const library = useLibrary();
	const TONES: Record<string, Tone> = { 'Not saved': 'danger', 'Not sent': 'warn', Held: 'info' };
	const remote = file instanceof RemoteScript ? file : undefined;
	let searching = $state(false);
	const helpPage = $derived(PAGE_OF_SCREEN[currentPath()]);

	const showCommands = [
		{ label: 'All shows…', icon: FolderOpen, run: () => goTo('/shows/') },
		{ label: 'New show…', icon: Plus, run: () => newShow(library) },
		{ label: 'Import a script or card…', icon: Upload, run: () => importFiles(library) },
		{ label: 'Download the script', icon: Download, run: () => downloadScript(doc) }
	];
	offerCommands(() => [
		{ label: 'New sequence…', icon: Plus, run: () => addSequence(doc) },
		...showCommands,
		{
			label: `Undo ${doc.undoLabel}`,
			icon: Undo,
			shortcut: 'Ctrl+Z',
			disabled: !doc.undoLabel,
			run: () => doc.undo()
		},
		{
			label: `Redo ${doc.redoLabel}`,
			icon: Redo,
			shortcut: 'Ctrl+Y',
			disabled: !doc.redoLabel,
			run: () => doc.redo()
		},
		{ label: 'Switch between dark and light', run: switchTheme }
	]);

	async function saveNow() {
		await file.save();
		if (file.saved) toast('Saved. Edits are saved as you make them.', 'ok');
	}

	async function toggleHold(script: RemoteScript) {
		const question = {
			title: 'Apply the held edits?',
			message: 'They take effect now, and so does each edit that follows.',
			action: 'Apply'
		};
		if (!script.holding || script.saved || (await askToConfirm(question)))
			script.holding = !script.holding;
	}

	function keydown(event: KeyboardEvent) {
		if (event.defaultPrevented || document.querySelector('dialog[open]')) return;
		// A text field has its own undo.
		const typing =
			event.target instanceof Element &&
			event.target.matches('textarea, input:not([type=checkbox])');
		const undoes = !typing;
		const actions: Record<string, (() => unknown) | false> = {
			'Ctrl+K': () => (searching = true),
			'Ctrl+F': undoes && (() => (searching = true)),
			'Ctrl+S': saveNow,
			'Ctrl+Z': undoes && (() => doc.undo()),
			'Ctrl+Y': undoes && (() => doc.redo()),
			'Ctrl+Shift+Z': undoes && (() => doc.redo())
		};
		const action = actions[chordOf(event)];
		if (!action) return;
		event.preventDefault();
		void attempt(action);
	}
</script>

<svelte:window onkeydown={keydown} />

<header>
	<img src={asset('/icon.svg')} alt="Cuewright" width="26" height="26" />
	<Button
		variant="ghost"
		class="show"
		aria-haspopup="menu"
		title="Shows"
		onclick={(event) => showMenu(event, showCommands)}
	>
		<span class="truncate">{doc.script.name || 'Untitled show'}</span><ChevronDown size={14} />
	</Button>
	<span class="saved" data-tone={TONES[file.summary] ?? 'neutral'}>
		{file.summary}
	</span>
	<IconButton
		icon={Undo}
		label="Undo {doc.undoLabel ?? ''}"
		shortcut="Ctrl+Z"
		disabled={!doc.undoLabel}
		onclick={() => doc.undo()}
	/>
	<IconButton
		icon={Redo}
		label="Redo {doc.redoLabel ?? ''}"
		shortcut="Ctrl+Y"
		disabled={!doc.redoLabel}
		onclick={() => doc.redo()}
	/>
	<IconButton
		icon={Search}
		label="Search and commands"
		shortcut="Ctrl+K"
		onclick={() => (searching = true)}
	/>
	{#if helpPage}<HelpLink page={helpPage} label="Manual for this screen" />{/if}
	{#if remote}
		<Button
			variant="ghost"
			icon={Hand}
			aria-pressed={remote.holding}
			title="Keep edits to the script back, and apply them together"
			onclick={() => attempt(() => toggleHold(remote))}
		>
			Hold edits
		</Button>
	{/if}
	<span class="spacer"></span>
	<RunBar />
</header>
{#if searching}<Palette onclose={() => (searching = false)} />{/if}

<style>
	header {
		display: flex;
		flex: none;
		align-items: center;
		gap: 4px;
		padding: 8px 9px;
		border-bottom: 1px solid var(--border);
		background: var(--surface);
	}
	header :global(.show) {
		flex: 0 1 auto;
		min-width: 80px;
		max-width: 280px;
		font-weight: 600;
	}
	.saved {
		flex: 0 0 60px;
		color: var(--tone);
		font-size: var(--text-sm);
	}
	@media (max-width: 1000px) {
		header {
			flex-wrap: wrap;
		}
	}
</style>
