import { pathKey, type Card } from '$lib/card/card';
import type { Controller, Topics } from '$lib/runtime/controller';
import { readListed } from '$lib/services/send/plan';

export { rememberFetched } from '$lib/storage/send-base';

/** The whole card, or the files that are `listed`. It travels in pieces, so no frame waits for it. */
export async function fetchCard(controller: Controller, listed?: Topics['card']): Promise<Card> {
	const wanted = listed && new Set(listed.files.map(({ path }) => path));
	const card = new Map<string, Uint8Array>();
	for (const file of (await controller.call('card.list', {})).files)
		if (wanted?.has(file.path) ?? true) card.set(file.path, await readListed(controller, file));
	return card;
}

export async function readCardFile(
	controller: Controller,
	path: string
): Promise<Uint8Array | undefined> {
	const { files } = await controller.call('card.list', {});
	const file = files.find((each) => pathKey(each.path) === pathKey(path));
	return file && readListed(controller, file);
}
