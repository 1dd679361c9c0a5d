<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import { menus, type MenuAction, type OpenMenu } from './open-menu.svelte';
	import { moveFocus } from './roving';
	import { attempt } from './toast.svelte';

	let { menu }: { menu: OpenMenu } = $props();
	let dialog: HTMLDialogElement;
	const MARGIN = 8;

	function show(element: HTMLDialogElement) {
		element.showModal();
		element.querySelector<HTMLElement>('button:enabled')?.focus();
		const fit = (at: number, size: number, room: number) =>
			`${Math.max(MARGIN, Math.min(at, room - size - MARGIN))}px`;
		element.style.left = fit(menu.x, element.offsetWidth, innerWidth);
		element.style.top = fit(menu.y, element.offsetHeight, innerHeight);
	}

	function close() {
		dialog.close();
		menus.open = undefined;
	}

	function choose(item: MenuAction) {
		close();
		void attempt(item.run);
	}
</script>

<!-- A modal dialog, so that it is above any other, and gives the focus back when it closes. -->
<dialog
	bind:this={dialog}
	aria-label="Menu"
	oncancel={close}
	onpointerdown={(event) => event.target === dialog && close()}
	oncontextmenu={(event) => event.preventDefault()}
	{@attach show}
>
	<div role="menu" tabindex="-1" onkeydown={(event) => moveFocus(event, 'vertical')}>
		{#each menu.items as item, index (index)}
			{#if item === 'separator'}
				<hr />
			{:else}
				{@const Glyph = item.checked ? Check : item.icon}
				<button
					type="button"
					role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
					aria-checked={item.checked}
					class={{ danger: item.danger }}
					disabled={item.disabled}
					onclick={() => choose(item)}
					onpointermove={(event) => event.currentTarget.focus()}
				>
					<span class="icon">
						{#if Glyph}<Glyph size={15} />{/if}
					</span>
					<span class="spacer truncate">{item.label}</span>
					{#if item.shortcut}<span class="muted" aria-hidden="true">{item.shortcut}</span>{/if}
				</button>
			{/if}
		{/each}
	</div>
</dialog>

<style>
	dialog {
		inset: 0 auto auto 0;
		min-width: 200px;
		max-width: 380px;
		margin: 0;
		padding: 0;
		border: 1px solid var(--border-strong);
		border-radius: var(--radius-lg);
		background: var(--raised);
		color: var(--text);
		box-shadow: var(--shadow);
	}
	dialog::backdrop {
		background: none;
	}
	[role='menu'] {
		padding: 4px;
		outline: 0;
	}
	button {
		display: flex;
		align-items: center;
		gap: 8px;
		width: 100%;
		height: var(--control);
		padding: 0 10px 0 8px;
		border: 0;
		border-radius: var(--radius);
		outline: 0;
		background: none;
		text-align: left;
	}
	button:focus {
		background: var(--accent-soft);
	}
	button:disabled {
		opacity: 0.45;
	}
	.danger {
		color: var(--danger);
	}
	.icon {
		display: flex;
		width: 15px;
	}
	.muted {
		margin-left: 16px;
		font-size: var(--text-sm);
	}
	hr {
		margin: 4px 0;
		border: 0;
		border-top: 1px solid var(--border);
	}
</style>
