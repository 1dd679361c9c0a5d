<script lang="ts">
	import StaffGate from '$lib/ui/staff/StaffGate.svelte';
	import StaffHome from '$lib/ui/staff/StaffHome.svelte';
</script>

<StaffGate title="Staff" role="operator">
	{#snippet children(link, logOut, role)}
		<StaffHome {link} {logOut} {role} />
	{/snippet}
</StaffGate>
