<script lang="ts">
	import HelpScreen from '$lib/ui/help/HelpScreen.svelte';
</script>

<HelpScreen />
