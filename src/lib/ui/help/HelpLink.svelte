<script lang="ts">
	import CircleHelp from '@lucide/svelte/icons/circle-help';
	import { resolve } from '$app/paths';

	let { page, label }: { page: string; label: string } = $props();
</script>

<!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- the path is resolved -->
<a href="{resolve('/help/')}?page={page}" aria-label={label} title={label}>
	<CircleHelp size={16} />
</a>

<style>
	a {
		display: grid;
		flex: none;
		place-items: center;
		width: var(--control);
		height: var(--control);
		border-radius: var(--radius);
		color: var(--muted);
	}
	a:hover {
		background: var(--hover);
		color: var(--text);
	}
</style>
