<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { Snippet } from 'svelte';
	import IconButton from './IconButton.svelte';

	interface Props {
		title: string;
		/** Bind it, or leave it out and put the dialog inside an `{#if}`. */
		open?: boolean;
		width?: number;
		/** Called on Escape and the close button. */
		onclose?: () => void;
		/** The dialog is a form: Enter, or a footer button of `type="submit"`, calls this. */
		onsubmit?: () => void;
		children: Snippet;
		footer?: Snippet;
	}
	let {
		title,
		open = $bindable(true),
		width = 480,
		onclose,
		onsubmit,
		children,
		footer
	}: Props = $props();
	const id = $props.id();

	function show(dialog: HTMLDialogElement) {
		const opener = document.activeElement;
		dialog.showModal();
		const first = (selector: string) => dialog.querySelector<HTMLElement>(selector);
		(
			first('[data-autofocus]') ??
			first('.body :is(input, select, textarea):enabled') ??
			first('.footer button')
		)?.focus();
		return () => {
			dialog.close();
			if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
		};
	}

	function close() {
		open = false;
		onclose?.();
	}

	function submit(event: SubmitEvent) {
		event.preventDefault();
		onsubmit?.();
	}
</script>

{#if open}
	<dialog
		aria-labelledby={id}
		style:width="{width}px"
		oncancel={(event) => event.target === event.currentTarget && close()}
		{@attach show}
	>
		<form onsubmit={submit}>
			<div class="header">
				<h2 {id} class="truncate">{title}</h2>
				<IconButton icon={X} label="Close" onclick={close} />
			</div>
			<div class="body stack">{@render children()}</div>
			{#if footer}<div class="footer">{@render footer()}</div>{/if}
		</form>
	</dialog>
{/if}

<style>
	dialog {
		max-width: calc(100vw - 24px);
		max-height: none;
		/* Fixed at the top, so that it does not jump when its content grows. */
		margin-top: 9dvh;
		padding: 0;
		border: 1px solid var(--border-strong);
		border-radius: var(--radius-lg);
		background: var(--surface);
		color: var(--text);
		box-shadow: var(--shadow);
		white-space: normal;
	}
	dialog::backdrop {
		background: #0009;
	}
	form {
		display: flex;
		flex-direction: column;
		max-height: calc(91dvh - 20px);
	}
	.header {
		display: flex;
		align-items: center;
		justify-content: space-between;
		padding: 12px 12px 4px 18px;
	}
	h2 {
		font-size: 15px;
	}
	.body {
		padding: 8px 18px 18px;
		overflow: auto;
	}
	.footer {
		display: flex;
		flex-wrap: wrap;
		align-items: center;
		justify-content: flex-end;
		gap: 8px;
		padding: 12px 18px;
		border-top: 1px solid var(--border);
	}
</style>
