<script lang="ts">
	import { untrack } from 'svelte';
	import type { SettingsChange } from '$lib/runtime/settings';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { attempt, Badge, Notice, Select, TextField } from '$lib/ui/kit';

	let { controller }: { controller: ControllerLink } = $props();

	const link = untrack(() => controller);
	const pair = useTopic('redundancy', link);
	const readiness = useTopic('redundancy.readiness', link);
	const stored = useTopic('settings', link);
	const ROLES = {
		alone: 'Stand-alone',
		seeking: 'Looking for a master',
		standby: 'Standby',
		master: 'Master'
	};
	const PREFERENCES = [
		{ value: 0, label: 'Stand-alone' },
		{ value: 1, label: 'Paired, prefers to stand by' },
		{ value: 2, label: 'Paired, prefers to be master' }
	];

	const change = (settings: SettingsChange) =>
		attempt(() => controller.call('settings.change', settings));
	const setKey = (value: string) =>
		attempt(() => controller.call('secret.set', { name: 'redundancy', value }));
</script>

{#if pair.value && stored.value}
	{@const { role, partnerHeard, fault } = pair.value}
	{@const { settings, secrets } = stored.value}
	<section class="card stack" aria-label="Redundancy">
		<div class="cluster">
			<h2>Redundancy</h2>
			<Badge tone={role === 'alone' ? 'neutral' : 'info'}>{ROLES[role]}</Badge>
			{#if role !== 'alone'}
				<Badge tone={partnerHeard ? 'ok' : 'danger'}>
					{partnerHeard ? 'Partner heard' : 'Partner silent'}
				</Badge>
				{#if readiness.value}
					<Badge tone={readiness.value.ready ? 'ok' : 'warn'}>
						{readiness.value.ready ? 'Ready to take over' : 'Not ready to take over'}
					</Badge>
				{/if}
			{/if}
		</div>
		{#if fault}<Notice tone="danger">{fault}</Notice>{/if}
		<div class="form-grid">
			<Select
				label="Role"
				value={settings.redundancyRole}
				options={PREFERENCES}
				onchange={(redundancyRole) => change({ redundancyRole })}
			/>
			<TextField
				label="Partner"
				mono
				hint="Its address, and :port if that is not 2641."
				value={settings.redundancyPartner}
				oncommit={(text) => change({ redundancyPartner: text.trim() })}
			/>
			<TextField
				label="Takeover time"
				inputmode="numeric"
				hint="Milliseconds of silence, from 100."
				value={String(settings.redundancyTimeout)}
				oncommit={(text) => change({ redundancyTimeout: Number(text) })}
			/>
			<TextField
				label="Key"
				type="password"
				hint="The same on both; 12 characters or more."
				placeholder={secrets.includes('redundancy') ? 'Stored' : ''}
				oncommit={setKey}
			/>
		</div>
	</section>
{/if}
