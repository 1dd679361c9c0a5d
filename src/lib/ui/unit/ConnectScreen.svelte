<script lang="ts">
	import '$lib/v-series/api';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { Notice, Page } from '$lib/ui/kit';
	import ConnectForm from './ConnectForm.svelte';
	import { connection } from './connection.svelte';
	import TetherState from './TetherState.svelte';
	import UnitScreen from './UnitScreen.svelte';

	const tether = useTopic('tether');
</script>

{#each connection.unit ? [connection.unit] : [] as unit (unit)}
	<UnitScreen {unit} />
{:else}
	<Page title="Connect" description="Reach a V Series unit, or another Cuewright controller.">
		<div class="column stack">
			{#if connection.outcome}
				<Notice tone={connection.outcome.tone}>{connection.outcome.text}</Notice>
			{/if}
			{#if tether.value}<TetherState status={tether.value} />{/if}
			<ConnectForm />
			<dl>
				<dt>Any unit</dt>
				<dd class="muted">
					Live status and sequence control, settings, a terminal, and tethered running, in which
					this show uses its relays, inputs and ports.
				</dd>
				<dt>Cuewright</dt>
				<dd class="muted">
					Send and fetch the whole card too. Start it with <code>
						cuewright run CARD --programmer PATH
					</code>.
				</dd>
			</dl>
		</div>
	</Page>
{/each}

<style>
	.column {
		width: min(600px, 100%);
		margin: 16px auto;
	}
	dl {
		display: grid;
		grid-template-columns: max-content 1fr;
		gap: 8px 16px;
		margin: 4px 17px;
	}
	code {
		white-space: nowrap;
	}
	dt {
		font-weight: 500;
	}
	dd {
		margin: 0;
	}
</style>
