<script lang="ts">
	import Mail from '$lib/ui/mail/Mail.svelte';
</script>

<Mail />
