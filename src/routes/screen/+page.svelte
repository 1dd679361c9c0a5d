<script lang="ts">
	import Screen from '$lib/ui/screens/Screen.svelte';
</script>

<Screen />
