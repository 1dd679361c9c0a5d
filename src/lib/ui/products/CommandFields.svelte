<script lang="ts">
	import type { DeviceCommand } from '$lib/devices/contract';
	import { Select, TextField } from '$lib/ui/kit';

	interface Props {
		commands: readonly DeviceCommand[];
		index: number;
		/** The Data cells, as a row would have them. */
		cells: string[];
	}
	let { commands, index = $bindable(), cells = $bindable() }: Props = $props();

	const options = $derived(
		commands.map(({ name, variation }, value) => ({
			value,
			label: variation ? `${name} (${variation})` : name
		}))
	);
	const parameters = $derived(commands[index]?.parameters ?? []);

	function type(at: number, text: string) {
		cells = parameters.map((_, each) => (each === at ? text : (cells[each] ?? '')));
	}
</script>

<Select label="Command" {options} bind:value={index} onchange={() => (cells = [])} />
{#each parameters as { name, help, choices, optional }, at (at)}
	<TextField
		label={optional ? `${name} (optional)` : name}
		placeholder={help}
		title={help}
		suggestions={choices}
		bind:value={() => cells[at] ?? '', (text) => type(at, text)}
	/>
{/each}
