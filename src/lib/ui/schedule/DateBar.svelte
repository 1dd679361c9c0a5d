<script lang="ts">
	import ChevronLeft from '@lucide/svelte/icons/chevron-left';
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import {
		addMonths,
		dateOf,
		formatDay,
		weekStartOf,
		parseDay,
		type Day
	} from '$lib/schedule/days';
	import { describeDay, PLAIN } from '$lib/schedule/describe';
	import { MONTHS } from '$lib/schedule/fields';
	import { Button, IconButton } from '$lib/ui/kit';

	interface Props {
		span: 'day' | 'week' | 'month';
		day: Day;
		today: Day;
		onchange: (day: Day) => void;
	}
	let { span, day, today, onchange }: Props = $props();

	const title = $derived.by(() => {
		if (span === 'day') return PLAIN.date(day, today);
		if (span === 'month') return `${MONTHS[dateOf(day).month - 1]} ${dateOf(day).year}`;
		return `Week of ${describeDay(weekStartOf(day), today)}`;
	});

	function step(by: number) {
		onchange(span === 'month' ? addMonths(day, by) : day + by * (span === 'week' ? 7 : 1));
	}
</script>

<div class="dates">
	<h2 aria-live="polite">{title}</h2>
	<div class="steps">
		<IconButton
			icon={ChevronLeft}
			label="Previous {span}"
			variant="default"
			onclick={() => step(-1)}
		/>
		<Button onclick={() => onchange(today)}>Today</Button>
		<IconButton icon={ChevronRight} label="Next {span}" variant="default" onclick={() => step(1)} />
		<input
			class="input"
			type="date"
			aria-label="Go to a date"
			max="9999-12-31"
			value={formatDay(day)}
			onchange={(event) => onchange(parseDay(event.currentTarget.value) ?? day)}
		/>
	</div>
</div>

<style>
	.dates {
		display: flex;
		flex-wrap: wrap;
		align-items: center;
		gap: 8px 16px;
	}
	h2 {
		flex: 100 0 auto;
		font-size: 1.15em;
	}
	.steps {
		display: flex;
		flex: 1 1 auto;
		gap: 8px;
	}
	input {
		flex: 1;
		width: 9.5em;
	}
</style>
