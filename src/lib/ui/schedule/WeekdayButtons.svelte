<script lang="ts">
	import Toggles from './Toggles.svelte';
	import { weekdayName, weekInOrder } from './words';

	interface Props {
		days: readonly number[];
		/** For a choice that begins with no day. */
		mayBeEmpty?: boolean;
		onchange: (days: number[]) => void;
	}
	let { days, mayBeEmpty, onchange }: Props = $props();

	const options = weekInOrder().map((value) => ({
		value,
		text: weekdayName(value, 'short'),
		name: weekdayName(value, 'long')
	}));
</script>

<Toggles
	label="Days of the week"
	{options}
	chosen={days}
	columns={7}
	strikes={!mayBeEmpty}
	onchange={(chosen) => (chosen.length > 0 || mayBeEmpty) && onchange(chosen)}
/>
