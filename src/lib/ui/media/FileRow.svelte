<script lang="ts">
	import Captions from '@lucide/svelte/icons/captions';
	import Film from '@lucide/svelte/icons/film';
	import Image from '@lucide/svelte/icons/image';
	import Music from '@lucide/svelte/icons/music';
	import Trash from '@lucide/svelte/icons/trash-2';
	import { describeSize, framesOf, mediaKind, type MediaFile } from '$lib/media/files';
	import { formatLabel } from '$lib/time/label';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { attempt, Badge, counted, IconButton } from '$lib/ui/kit';
	import { mediaOf } from '$lib/ui/playback/sources';
	import { removeFile } from './actions';
	import { thumbnailOf } from './thumbnails';

	let { file, uses }: { file: MediaFile; uses: number } = $props();

	const ICONS = { video: Film, sound: Music, picture: Image, subtitles: Captions };
	const session = useSession();
	const { rate } = $derived(session.doc);
	const kind = $derived(mediaKind(file.name) ?? 'video');
	const Glyph = $derived(ICONS[kind]);
	const drawable = $derived((kind === 'video' || kind === 'picture') && !file.fault);
	/** `undefined` until it has been tried. */
	let thumbnail = $state<string>();

	const format = $derived.by(() => {
		const { width, height, framesPerSecond = 0, videoCodec, audioCodec, channels = 0 } = file;
		const layout = ['mono', 'stereo'][channels - 1] ?? `${channels} channels`;
		return [
			width ? `${width} × ${height}, ${Number(framesPerSecond.toFixed(2))} fps, ${videoCodec}` : [],
			audioCodec ? `${audioCodec}, ${layout}` : kind === 'video' && width ? 'No sound' : []
		].flat();
	});
	const fault = $derived(
		file.fault ??
			file.doubt ??
			(drawable && thumbnail === ''
				? 'This browser could not draw it. Export it again, as H.264 or PNG.'
				: '')
	);

	/** Only what comes into view is drawn. */
	function drawWhenSeen(element: Element) {
		const wanted = file;
		if (!drawable) return;
		const watcher = new IntersectionObserver(async ([entry]) => {
			if (entry?.isIntersecting) thumbnail = await thumbnailOf(wanted, mediaOf(session.link));
		});
		watcher.observe(element);
		return () => watcher.disconnect();
	}
</script>

<tr>
	<th scope="row">
		<div class="file">
			<span class="thumbnail" {@attach drawWhenSeen}>
				{#if thumbnail}<img src={thumbnail} alt="" />{:else}<Glyph size={18} />{/if}
			</span>
			<span class="name">{file.name}</span>
		</div>
	</th>
	<td class="number mono">{file.seconds ? formatLabel(framesOf(file.seconds, rate), rate) : ''}</td>
	<td class="number">{describeSize(file.size)}</td>
	<td class="muted">
		{#each format as line (line)}<div>{line}</div>{/each}
	</td>
	<td class="muted">{uses > 0 ? counted(uses, 'row') : ''}</td>
	<td class="state">
		{#if fault}
			<Badge tone={file.fault ? 'danger' : 'warn'}>
				{file.fault ? 'Will not play' : 'May not play'}
			</Badge>
			<div>{fault}</div>
		{:else}
			<Badge tone={thumbnail ? 'ok' : 'neutral'}>
				{kind === 'subtitles' ? 'Subtitles' : 'Will play'}
			</Badge>
		{/if}
	</td>
	<td class="number">
		<IconButton
			icon={Trash}
			label="Delete {file.name}"
			onclick={() => attempt(() => removeFile(session, file, uses))}
		/>
	</td>
</tr>

<style>
	.file {
		display: flex;
		align-items: center;
		gap: 12px;
		padding: 3px 0;
	}
	.name {
		overflow-wrap: anywhere;
	}
	.thumbnail {
		display: grid;
		flex: none;
		place-items: center;
		width: 72px;
		height: 41px;
		border-radius: 4px;
		background: var(--hover);
		color: var(--muted);
		overflow: hidden;
	}
	img {
		width: 72px;
		height: 41px;
		background: #000;
		object-fit: contain;
	}
	td {
		white-space: nowrap;
	}
	.muted,
	.state div {
		font-size: var(--text-sm);
	}
	.state {
		max-width: 320px;
		padding-block: 6px;
		white-space: normal;
	}
</style>
