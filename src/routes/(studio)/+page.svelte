<script lang="ts">
	import { Page } from '$lib/ui/kit';
	import SequencesScreen from '$lib/ui/sequences/SequencesScreen.svelte';
</script>

<Page flush><SequencesScreen /></Page>
