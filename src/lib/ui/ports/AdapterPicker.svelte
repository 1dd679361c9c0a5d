<script lang="ts">
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { chosen as onSwitch, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import { attempt, Select } from '$lib/ui/kit';

	interface Props {
		/** `serial1`…, or another port's name. */
		port: string;
		label?: string;
		hideLabel?: boolean;
	}
	let { port, label = `Adapter for ${port}`, hideLabel }: Props = $props();

	const NONE = 0;
	const ABSENT = -1;
	const controller = useController();
	const ports = useTopic('ports');

	const binding = $derived(ports.value?.bindings.find((each) => each.port === port));
	const chosen = $derived(binding ? (binding.adapter ?? ABSENT) : NONE);
	const options = $derived([
		{ value: NONE, label: 'No adapter' },
		...(binding && chosen === ABSENT
			? [
					{
						value: ABSENT,
						label: `${binding.name} (${binding.twins ? 'choose which' : 'unplugged, or not allowed'})`,
						disabled: true
					}
				]
			: []),
		...(ports.value?.adapters ?? []).map(({ id, name, port: user }) => ({
			value: id,
			label: user && user !== port ? `${name} (now ${user})` : name
		}))
	]);

	function bind(id: number) {
		void attempt(() => controller.call('ports.bind', { port, adapter: id === NONE ? null : id }));
	}
</script>

{#if onSwitch.place === 'browser'}
	<Select {label} {hideLabel} value={chosen} {options} onchange={bind} />
{:else}
	<p class="muted">Start {PLACE_NAMES[onSwitch.place]} with <code>--serial {port}=PATH</code>.</p>
{/if}
