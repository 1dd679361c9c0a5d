<!-- Shows the open screen, or why the chosen controller has no such thing. -->
<script lang="ts">
	import Ban from '@lucide/svelte/icons/ban';
	import type { Snippet } from 'svelte';
	import ControllerScope from '$lib/ui/controller/ControllerScope.svelte';
	import { chosen, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { Button, EmptyState, Page } from '$lib/ui/kit';
	import { currentScreen } from '$lib/ui/navigation/go';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { connection } from '$lib/ui/unit/connection.svelte';
	import { whyNotEditable } from '$lib/ui/unit/limits';

	let { children }: { children: Snippet } = $props();

	const session = useSession();
	const library = useLibrary();
	const screen = $derived(currentScreen());
	const reason = $derived.by(() => {
		if (chosen.place === 'browser' || !screen?.needs || screen.needs === 'show') return undefined;
		if (screen.needs === 'browser')
			return `This chooses what is plugged into the computer that runs the show in a browser, and ${PLACE_NAMES[chosen.place]} has its own ports.`;
		if (chosen.place === 'host') return undefined;
		if (screen.needs === 'runtime') return 'The V Series protocol has no command for this.';
		if (session.place === 'unit') return undefined;
		return whyNotEditable(connection.unit) ?? "Open the unit's own show first.";
	});
</script>

{#if screen && reason}
	<Page title={screen.title}>
		<EmptyState icon={Ban} title="Not available on {PLACE_NAMES[chosen.place]}" message={reason}>
			<Button onclick={() => library.switchTo('browser')}>Switch to this browser</Button>
		</EmptyState>
	</Page>
{:else if screen?.needs === 'show'}
	<ControllerScope link={session.link}>{@render children()}</ControllerScope>
{:else}
	{@render children()}
{/if}
