<script lang="ts">
	import { untrack, type Snippet } from 'svelte';
	import { provideController } from './context.svelte';
	import type { ControllerLink } from './link.svelte';

	let { link, children }: { link: ControllerLink; children: Snippet } = $props();
	provideController(untrack(() => link));
</script>

{@render children()}
