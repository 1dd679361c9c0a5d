<script lang="ts">
	import Access from './Access.svelte';
	import HostGate from './HostGate.svelte';
</script>

<HostGate title="Access" description="Who may use the host that serves this page.">
	<Access />
</HostGate>
