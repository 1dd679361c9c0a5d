<script lang="ts">
	import { goto } from '$app/navigation';
	import { resolve } from '$app/paths';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { EmptyState, Page } from '$lib/ui/kit';
	import LiveView from '$lib/ui/live/LiveView.svelte';
	import RecordButton from '$lib/ui/showtests/RecordButton.svelte';
	import Readout from '$lib/ui/timecode/Readout.svelte';
	import { connection } from '$lib/ui/unit/connection.svelte';
	import NameLookUp from '$lib/ui/unit/NameLookUp.svelte';

	const { doc, place } = useSession();

	function locate({ sequence, row }: { sequence: number; row: number }) {
		doc.select(sequence, [row]);
		void goto(resolve('/'));
	}
</script>

<Page title="Live" description="What the running show is doing, and why." flush>
	{#snippet actions()}
		<Readout />
		<RecordButton onsaved={(path) => goto(resolve(`/tests/?open=${encodeURIComponent(path)}`))} />
	{/snippet}
	{#if chosen.place === 'unit' && connection.reading}
		<EmptyState title="Reading the unit's show…" />
	{:else}
		<NameLookUp />
		<LiveView onlocate={place === chosen.place ? locate : undefined} />
	{/if}
</Page>
