<!-- Keeps one open show checked and saved, whichever controller the screens below are showing. -->
<script lang="ts">
	import { untrack, type Snippet } from 'svelte';
	import { provideDocument } from '$lib/ui/document/document.svelte';
	import { provideSession, type Session } from '$lib/ui/document/session.svelte';
	import { useLibrary } from '$lib/ui/shows/library.svelte';

	const props: { session: Session; children: Snippet } = $props();
	const session = provideSession(untrack(() => props.session));
	const { doc, file, link } = session;
	provideDocument(doc);

	const library = useLibrary();
	session.keepInStep(() => void library.reopen());
	$effect(() => link.watch('settings', ({ settings }) => doc.checker.setPlace(settings)));

	function beforeUnload(event: BeforeUnloadEvent) {
		// Leaving a field makes an edit of what was typed in it.
		if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
		if (file.saved) return;
		void file.save();
		event.preventDefault();
	}
</script>

<svelte:window onbeforeunload={beforeUnload} />
<svelte:document onvisibilitychange={() => document.hidden && file.save()} />

{@render props.children()}
