<script lang="ts">
	import NetworkedShow from '$lib/ui/controller/NetworkedShow.svelte';
	import Site from '$lib/ui/site/Site.svelte';
</script>

<NetworkedShow title="Site">
	{#snippet children(hosted)}<Site {hosted} />{/snippet}
</NetworkedShow>
