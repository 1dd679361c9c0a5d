<script lang="ts">
	import PagesScreen from '$lib/ui/pages/PagesScreen.svelte';
</script>

<PagesScreen />
