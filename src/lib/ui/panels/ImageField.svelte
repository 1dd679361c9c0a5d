<script lang="ts">
	import { IMAGE_TYPES, imageType } from '$lib/panels/images';
	import { PANEL_LIMITS } from '$lib/panels/model';
	import { toByteString } from '$lib/text/bytes';
	import { InputError, quote } from '$lib/text/problem';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, pickFile, readFile, Select } from '$lib/ui/kit';
	import { freePath } from './files';

	let { label, path, onchange }: { label: string; path: string; onchange: (path: string) => void } =
		$props();

	const controller = useController();
	const card = useTopic('card');
	const paths = $derived(card.value?.files.map((file) => file.path) ?? []);

	async function upload() {
		const file = await pickFile(Object.values(IMAGE_TYPES).join());
		if (!file) return;
		if (!imageType(file.name))
			throw new InputError(`${quote(file.name)} is not a PNG, JPEG, WebP, GIF or SVG image.`);
		const bytes = toByteString(await readFile(file, PANEL_LIMITS.imageBytes));
		const dot = file.name.lastIndexOf('.');
		const added = freePath('images/', file.name.slice(0, dot), file.name.slice(dot), paths);
		await controller.call('card.write', { path: added, bytes, revision: '' });
		onchange(added);
	}
</script>

<div>
	<Select
		{label}
		value={path}
		options={[{ value: '', label: 'None' }, ...paths.filter(imageType)]}
		{onchange}
	/>
	<Button aria-label="Add an image" onclick={() => attempt(upload)}>Add…</Button>
</div>

<style>
	div {
		display: grid;
		grid-template-columns: minmax(0, 1fr) auto;
		align-items: end;
		gap: 6px;
	}
</style>
