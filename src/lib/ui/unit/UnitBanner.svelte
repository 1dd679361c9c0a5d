<!-- While the switch is on a unit: follows its show, and says what an edit will and will not reach. -->
<script lang="ts">
	import { resolve } from '$app/paths';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { Button, Notice } from '$lib/ui/kit';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { connection } from './connection.svelte';
	import { whyNotEditable } from './limits';

	const { doc, place } = useSession();
	const library = useLibrary();
	const whyNot = $derived(whyNotEditable(connection.unit));
	let fault = $state('');

	const sending = $derived(connection.transfer?.direction === 'send');

	$effect(() => {
		// A send ends with another show, which is read afresh.
		void sending;
		connection.reading = Boolean(connection.unit);
		return connection.unit?.controller.show.start((reason) => {
			[fault, connection.reading] = [reason, false];
		});
	});
</script>

{#if !connection.unit}
	<Notice banner tone="danger" title="The link to the unit is lost.">
		Its show goes on, and nothing here reaches it.
		{#if place === 'unit'}Your edits are kept, and are sent when it is back.{/if}
		{#snippet actions()}<a class="button" href={resolve('/connect/')}>Connect again</a>{/snippet}
	</Notice>
{:else if fault}
	<Notice banner tone="danger" title="Live Mode is not running.">{fault}</Notice>
{:else if place !== 'unit'}
	<Notice banner tone="neutral">
		Start and Stop All reach the unit. Edits stay in this browser's {doc.script.name || 'show'}.
		{whyNot}
		{#snippet actions()}
			<Button disabled={Boolean(whyNot)} onclick={() => library.switchTo('unit')}>
				Edit the unit's show
			</Button>
		{/snippet}
	</Notice>
{/if}
