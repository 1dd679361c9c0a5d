<script lang="ts">
	import NetworkedShow from '$lib/ui/controller/NetworkedShow.svelte';
	import Mail from '$lib/ui/mail/Mail.svelte';
</script>

<NetworkedShow title="Mail">
	{#snippet children(hosted)}<Mail {hosted} />{/snippet}
</NetworkedShow>
