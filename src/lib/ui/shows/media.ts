import { CARD_LIMITS, type Card } from '$lib/card/card';
import { picturesOfPanels, withoutMedia } from '$lib/card/media';
import { describeSize, isMediaName, MEDIA_FOLDER, mediaKey, mediaNameOf } from '$lib/media/files';
import { blobReader, bytesReader, type Readable } from '$lib/media/probe';
import { canStoreMedia } from '$lib/storage/media-store';
import { InputError } from '$lib/text/problem';
import { transferEach } from '$lib/ui/controller/transfer-list.svelte';
import { askToConfirm } from '$lib/ui/kit';
import type { Library } from './library.svelte';

/** The chosen folder's own name is no part of the card. */
export const pathOf = (file: File) => file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name;

/** Reads an import, but leaves its media to be streamed. A page that cannot store media keeps it in the card. */
export async function apartFromMedia(files: File[], read: (files: File[]) => Promise<Card>) {
	if (!canStoreMedia()) return { found: await read(files), media: [] };
	const loose = files.filter((file) => mediaNameOf(pathOf(file)));
	const whole = new Map(await read(files.filter((file) => !loose.includes(file))));
	const forPanels = picturesOfPanels(whole).map(mediaKey);
	for (const file of loose.filter((each) => forPanels.includes(mediaKey(pathOf(each)))))
		whole.set(pathOf(file), new Uint8Array(await file.arrayBuffer()));

	const found = withoutMedia(whole);
	const sources: (readonly [string, Readable])[] = [
		...loose.map((file) => [pathOf(file), blobReader(file)] as const),
		...[...whole].map(([path, bytes]) => [path, bytesReader(bytes)] as const)
	];
	const media = sources.flatMap(([path, source]) => {
		const name = mediaNameOf(path) ?? '';
		return isMediaName(name) && !found.has(path) ? { ...source, name } : [];
	});
	return { found, media };
}

/** For a zip, which is made in memory and so has a card's limit. */
export async function withMediaInside(
	card: Card,
	media: Awaited<ReturnType<Library['readMedia']>>
): Promise<Card> {
	const whole = new Map(withoutMedia(card));
	const size = media.reduce((sum, file) => sum + file.size, 0);
	const room = [...whole.values()].reduce((left, bytes) => left - bytes.length, CARD_LIMITS.bytes);
	if (size <= room && whole.size + media.length <= CARD_LIMITS.files) {
		await transferEach('Packing', media, async (file) =>
			whole.set(`${MEDIA_FOLDER}/${file.name}`, await (await file.open()).read(0, file.size))
		);
		return whole;
	}
	const agreed = await askToConfirm({
		title: 'Leave the media out of the zip?',
		message: `It is ${describeSize(size)}, and a zip has room for ${describeSize(room)}. To take it all, export the card to a folder.`,
		action: 'Leave it out'
	});
	if (!agreed) throw new InputError('Nothing was exported.');
	return whole;
}
