<script lang="ts">
	import Site from '$lib/ui/site/Site.svelte';
</script>

<Site />
