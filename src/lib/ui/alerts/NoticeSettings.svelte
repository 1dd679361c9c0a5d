<script lang="ts">
	import Send from '@lucide/svelte/icons/send';
	import { parseRecipients } from '$lib/services/mail/letter';
	import { InputError, messageOf } from '$lib/text/problem';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { Button, Notice, TextField, type Tone } from '$lib/ui/kit';

	const controller = useController();
	const stored = useTopic('settings');

	let form = $state<{ to: string; hook: string; holdOff: string }>();
	let outcome = $state<{ tone: Tone; text: string }>();

	$effect(() => {
		const settings = stored.value?.settings;
		if (form || !settings) return;
		const { alertMailTo: to, alertHook: hook, alertHoldOff } = settings;
		form = { to, hook, holdOff: String(alertHoldOff) };
	});

	async function save(thenTest: boolean) {
		if (!form) return;
		try {
			const [alertMailTo, alertHook] = [form.to.trim(), form.hook.trim()];
			if (alertMailTo) parseRecipients(alertMailTo);
			if (!/^\d+$/.test(form.holdOff.trim())) {
				throw new InputError('The hold-off is a whole number of seconds, such as 60.');
			}
			const alertHoldOff = Number(form.holdOff);
			await controller.call('settings.change', { alertMailTo, alertHook, alertHoldOff });
			if (thenTest) {
				outcome = { tone: 'info', text: 'Sending…' };
				await controller.call('alerts.test', {});
			}
			outcome = { tone: 'ok', text: thenTest ? 'Saved, and the test was taken.' : 'Saved.' };
		} catch (error) {
			outcome = { tone: 'danger', text: messageOf(error) };
		}
	}
</script>

{#if form}
	<form
		class="card stack"
		aria-labelledby="alert-notices"
		onsubmit={(event) => {
			event.preventDefault();
			void save(false);
		}}
	>
		<h2 id="alert-notices">Tell someone</h2>
		<div class="form-grid">
			<TextField
				label="Mail to"
				placeholder="duty@example.org"
				hint={stored.value?.settings.smtpServer ? undefined : 'Set a mail server in Settings too.'}
				bind:value={form.to}
			/>
			<TextField
				label="HTTP hook"
				placeholder="https://example.org/hook"
				hint="It is sent JSON, by POST."
				bind:value={form.hook}
			/>
			<TextField
				label="Hold-off, in seconds"
				inputmode="numeric"
				hint="An alert that ends sooner tells nobody."
				bind:value={form.holdOff}
			/>
		</div>
		<div class="cluster">
			<Button type="submit" variant="primary">Save</Button>
			<Button icon={Send} onclick={() => save(true)}>Save and test</Button>
		</div>
		{#if outcome}<Notice tone={outcome.tone}>{outcome.text}</Notice>{/if}
	</form>
{/if}
