<!-- Shows toasts, questions and menus. Each layout that uses them has one of these. -->
<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import { currentQuestion } from './ask.svelte';
	import Button from './Button.svelte';
	import IconButton from './IconButton.svelte';
	import { menus } from './open-menu.svelte';
	import MenuPopup from './MenuPopup.svelte';
	import Notice from './Notice.svelte';
	import QuestionDialog from './QuestionDialog.svelte';
	import { attempt, dismissToast, shownToasts, type Toast } from './toast.svelte';

	const asked = $derived(currentQuestion());

	/** Showing it again puts it above any dialog that has opened since. */
	function raise(element: HTMLElement) {
		if (shownToasts().length === 0 || !element.showPopover) return;
		element.showPopover();
		return () => element.hidePopover();
	}

	function act(toast: Toast) {
		dismissToast(toast);
		void attempt(() => toast.action?.run());
	}
</script>

{#each asked ? [asked] : [] as one (one)}<QuestionDialog {...one} />{/each}
{#each menus.open ? [menus.open] : [] as menu (menu)}<MenuPopup {menu} />{/each}

<div class="toasts" popover="manual" {@attach raise}>
	{#each shownToasts() as toast (toast)}
		<Notice tone={toast.tone}>
			{toast.message}
			{#snippet actions()}
				{#if toast.action}<Button onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
				<IconButton icon={X} label="Dismiss" onclick={() => dismissToast(toast)} />
			{/snippet}
		</Notice>
	{/each}
</div>

<style>
	.toasts {
		position: fixed;
		inset: auto 16px 16px auto;
		width: min(400px, 100vw - 32px);
		padding: 0;
		overflow: visible;
		border: 0;
		background: none;
		color: var(--text);
	}
	.toasts > :global(*) {
		margin-top: 8px;
		box-shadow: var(--shadow);
	}
</style>
