<script lang="ts">
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import Button from './Button.svelte';
	import IconButton from './IconButton.svelte';
	import { showMenu, type MenuItem } from './open-menu.svelte';
	import type { ButtonVariant, Icon } from './types';

	interface Props {
		label: string;
		items: readonly MenuItem[];
		/** With an icon, the button shows only that. */
		icon?: Icon;
		variant?: ButtonVariant;
	}
	let { label, items, icon, variant }: Props = $props();
	const onclick = (event: MouseEvent) => showMenu(event, items);
</script>

{#if icon}
	<IconButton {icon} {label} {variant} aria-haspopup="menu" {onclick} />
{:else}
	<Button {variant} aria-haspopup="menu" {onclick}>{label}<ChevronDown size={14} /></Button>
{/if}
