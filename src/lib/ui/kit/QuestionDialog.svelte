<script lang="ts">
	import type { Question, TextQuestion } from './ask.svelte';
	import Button from './Button.svelte';
	import Dialog from './Dialog.svelte';
	import TextField from './TextField.svelte';

	interface Props {
		question: Question | TextQuestion;
		answer: (text: string | undefined) => void;
	}
	let { question, answer }: Props = $props();

	const field = $derived('label' in question ? question : undefined);
	let text = $derived(field?.value ?? '');
	let tried = $state(false);
	const fault = $derived(field?.validate?.(text.trim()));

	function submit() {
		tried = true;
		if (!fault) answer(text.trim());
	}
</script>

<Dialog title={question.title} width={440} onclose={() => answer(undefined)} onsubmit={submit}>
	{#if question.message}<p>{question.message}</p>{/if}
	{#if question.details?.length}
		<ul class="muted">
			{#each question.details as detail, index (index)}<li>{detail}</li>{/each}
		</ul>
	{/if}
	{#if field}
		<TextField
			label={field.label}
			hint={field.reading?.(text.trim()) ?? field.hint}
			error={tried ? fault : undefined}
			bind:value={text}
			onfocus={(event) => event.currentTarget.select()}
		/>
	{/if}
	{#snippet footer()}
		<Button onclick={() => answer(undefined)}>Cancel</Button>
		<Button type="submit" variant={question.danger ? 'danger' : 'primary'}>
			{question.action}
		</Button>
	{/snippet}
</Dialog>

<style>
	ul {
		padding-left: 18px;
		overflow-wrap: anywhere;
	}
</style>
