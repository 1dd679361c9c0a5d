<!-- For a page's header: the timecode, while the show makes or chases any. -->
<script lang="ts">
	import { resolve } from '$app/paths';
	import { formatLabel } from '$lib/time/label';
	import { RATES } from '$lib/time/rate';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { Badge } from '../kit';
	import { describeState } from './state';

	const topic = useTopic('timecode');
	const status = $derived(topic.value);
</script>

{#if status && (status.generates || status.source !== 'none')}
	{@const { word, tone } = describeState(status)}
	<Badge {tone}>{word}</Badge>
	<a class="mono" href={resolve('/timecode/')} title="Timecode">
		{formatLabel(status.frames, RATES[status.rate])}
	</a>
{/if}

<style>
	a {
		margin-right: 8px;
		color: var(--text);
		font-size: 18px;
		text-decoration: none;
	}
</style>
