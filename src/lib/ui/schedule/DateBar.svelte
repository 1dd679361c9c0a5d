<script lang="ts">
	import ChevronLeft from '@lucide/svelte/icons/chevron-left';
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import { addMonths, dateOf, formatDay, parseDay, type Day } from '$lib/schedule/days';
	import { Button, IconButton } from '$lib/ui/kit';
	import { weekOf } from './day-plan';
	import { LOCAL, monthAndYear } from './words';

	interface Props {
		span: 'day' | 'week' | 'month' | 'year';
		day: Day;
		today: Day;
		onchange: (day: Day) => void;
	}
	let { span, day, today, onchange }: Props = $props();

	const title = $derived.by(() => {
		if (span === 'day') return LOCAL.date(day, today);
		if (span === 'week') return `Week of ${LOCAL.day(weekOf(day)[0] ?? day, today)}`;
		return span === 'month' ? monthAndYear(day) : String(dateOf(day).year);
	});

	function step(by: number) {
		if (span === 'day' || span === 'week') onchange(day + by * (span === 'week' ? 7 : 1));
		else onchange(addMonths(day, by * (span === 'year' ? 12 : 1)));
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
