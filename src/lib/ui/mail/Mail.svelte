<script lang="ts">
	import Send from '@lucide/svelte/icons/send';
	import { messageOf } from '$lib/text/problem';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { chosen, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import { Button, Notice, Page, TextField, type Tone } from '$lib/ui/kit';
	import MailQueue from './MailQueue.svelte';
	import MailServer from './MailServer.svelte';

	const controller = useController();
	const settings = useTopic('settings');
	const mail = useTopic('mail');

	let to = $state('');
	let testing = $state(false);
	let outcome = $state<{ tone: Tone; text: string }>();

	async function sendTest(event: SubmitEvent) {
		event.preventDefault();
		if (testing) return;
		testing = true;
		outcome = { tone: 'info', text: 'Sending…' };
		try {
			await controller.call('mail.test', { to });
			outcome = { tone: 'ok', text: 'The server took the test message.' };
		} catch (error) {
			outcome = { tone: 'danger', text: messageOf(error) };
		}
		testing = false;
	}
</script>

<Page title="Mail" description="How {PLACE_NAMES[chosen.place]} sends mail.">
	<div class="stack column">
		{#if mail.value?.unavailable}
			<Notice tone="warn" title="Mail needs the host.">{mail.value.unavailable}</Notice>
		{/if}
		{#if settings.value}
			{#key controller.generation}
				<MailServer settings={settings.value.settings} />
			{/key}
		{/if}
		<form class="card stack" aria-labelledby="mail-test" onsubmit={sendTest}>
			<h2 id="mail-test">Test the saved settings</h2>
			<div class="test">
				<TextField label="Send a test to" placeholder="you@example.org" required bind:value={to} />
				<Button type="submit" icon={Send}>Send test</Button>
			</div>
			{#if outcome}<Notice tone={outcome.tone}>{outcome.text}</Notice>{/if}
		</form>
		{#if mail.value}<MailQueue status={mail.value} />{/if}
	</div>
</Page>

<style>
	.column {
		max-width: 860px;
	}
	.test {
		display: grid;
		grid-template-columns: minmax(0, 320px) max-content;
		align-items: end;
		gap: 12px;
	}
</style>
