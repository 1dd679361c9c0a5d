<script lang="ts">
	import MediaScreen from '$lib/ui/media/MediaScreen.svelte';
</script>

<MediaScreen />
