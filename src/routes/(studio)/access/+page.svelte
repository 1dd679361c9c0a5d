<script lang="ts">
	import AccessScreen from '$lib/ui/host/AccessScreen.svelte';
</script>

<AccessScreen />
