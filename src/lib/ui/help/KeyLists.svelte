<script lang="ts">
	import { KEYS } from './keys';
</script>

<div class="sections">
	{#each Object.entries(KEYS) as [place, keys] (place)}
		<section class="card stack">
			<h2>{place}</h2>
			<dl>
				{#each keys as [chords, does] (does)}
					<dt>
						{#each chords as chord (chord)}<kbd>{chord}</kbd>{/each}
					</dt>
					<dd>{does}</dd>
				{/each}
			</dl>
		</section>
	{/each}
</div>

<style>
	.sections {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(320px, 1fr));
		gap: 16px;
	}
	dl {
		display: grid;
		grid-template-columns: 130px 1fr;
		align-items: baseline;
		gap: 8px 12px;
	}
	dt {
		display: flex;
		flex-wrap: wrap;
		gap: 4px;
	}
</style>
