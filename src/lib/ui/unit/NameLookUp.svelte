<!-- Another make of unit lists no names, so each must be asked for. -->
<script lang="ts">
	import { messageOf } from '$lib/text/problem';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { Button, TextField } from '$lib/ui/kit';
	import { useWatchList } from '$lib/ui/live/watch-list';
	import { connection } from './connection.svelte';

	const watches = useWatchList();
	const unit = $derived(chosen.place === 'unit' ? connection.unit?.controller : undefined);
	let name = $state('');
	let fault = $state('');

	async function lookUp(event: SubmitEvent) {
		event.preventDefault();
		try {
			await unit?.show.watchName(name.trim());
			watches.add(name.trim());
			name = fault = '';
		} catch (error) {
			fault = messageOf(error);
		}
	}
</script>

{#if unit && !unit.identity.cuewright}
	<form onsubmit={lookUp}>
		<p class="muted">This unit lists no names, and times assume 30 fps.</p>
		<TextField
			label="Variable on the unit"
			hideLabel
			placeholder="A variable's name"
			error={fault}
			bind:value={name}
		/>
		<Button type="submit" disabled={name.trim() === ''}>Look up and watch</Button>
	</form>
{/if}

<style>
	form {
		display: grid;
		grid-template-columns: 1fr 220px auto;
		align-items: baseline;
		gap: 8px;
		padding: 6px 12px 6px 16px;
		border-bottom: 1px solid var(--border);
	}
</style>
