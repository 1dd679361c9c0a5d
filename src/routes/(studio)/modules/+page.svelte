<script lang="ts">
	import Modules from '$lib/ui/modules/Modules.svelte';
</script>

<Modules />
