<script lang="ts">
	import Alerts from '$lib/ui/alerts/Alerts.svelte';
</script>

<Alerts />
