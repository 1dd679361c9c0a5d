<script lang="ts">
	import { resolve } from '$app/paths';
	import { discoverHost } from '$lib/remote/host/discovery';
	import { Notice } from '$lib/ui/kit';
	import { currentPath } from '$lib/ui/navigation/go';

	let runsShow = $state(false);
	void discoverHost().then((info) => (runsShow = info?.command === 'run'));
</script>

<!-- Without it, the editor's own show and Stop All could be taken for those of the host. -->
{#if runsShow && currentPath() !== '/host/'}
	<Notice banner tone="neutral">
		The editor runs its own copy of a show, in this browser. The host is running another:
		<a href={resolve('/host/')}>watch it, or send it this one</a>.
	</Notice>
{/if}
