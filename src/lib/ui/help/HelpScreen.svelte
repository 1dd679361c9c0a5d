<script lang="ts">
	import { Page } from '$lib/ui/kit';
	import { KEYS } from './keys';

	const ACRONYMS = /\b(api|midi|v)\b/g;
	const docs = Object.entries(
		import.meta.glob<string>('/docs/*.md', {
			query: '?url&no-inline',
			import: 'default',
			eager: true
		})
	).map(([path, url]) => ({
		url,
		title: path
			.slice('/docs/'.length, -'.md'.length)
			.replaceAll('-', ' ')
			.replace(ACRONYMS, (word) => word.toUpperCase())
	}));
</script>

<Page title="Help" description="The keys, and the manual.">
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
	<section class="card stack">
		<h2>The manual</h2>
		<ul>
			{#each docs as { url, title } (url)}
				<li><a href={url} target="_blank" rel="external">{title}</a></li>
			{/each}
		</ul>
	</section>
</Page>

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
	ul {
		columns: 160px;
		padding: 0;
		line-height: var(--control);
		list-style: none;
	}
	li::first-letter {
		text-transform: uppercase;
	}
</style>
