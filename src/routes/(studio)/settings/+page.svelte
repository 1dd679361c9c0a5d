<script lang="ts">
	import SettingsScreen from '$lib/ui/settings/SettingsScreen.svelte';
	import UnitSettings from '$lib/ui/unit/UnitSettings.svelte';
</script>

<SettingsScreen>
	{#snippet unit(terminal)}<UnitSettings {terminal} />{/snippet}
</SettingsScreen>
