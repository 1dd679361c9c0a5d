<script lang="ts">
	import ConnectScreen from '$lib/ui/unit/ConnectScreen.svelte';
</script>

<ConnectScreen />
