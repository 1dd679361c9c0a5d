<script lang="ts">
	import HostScreen from '$lib/ui/host/HostScreen.svelte';
</script>

<HostScreen />
