import type { Card } from '$lib/card/card';
import type { CardProblem } from '$lib/runtime/api';
import type { Controller, Topics } from '$lib/runtime/controller';
import { toByteString, toBytes } from '$lib/text/bytes';

/** The controller checks the card, and with an error keeps the one that it has. */
export async function sendCard(controller: Controller, card: Card): Promise<CardProblem[]> {
	const files = Object.fromEntries([...card].map(([path, bytes]) => [path, toByteString(bytes)]));
	return (await controller.call('card.replace', { files })).problems;
}

export async function fetchCard(controller: Controller, listed: Topics['card']): Promise<Card> {
	const card = new Map<string, Uint8Array>();
	for (const { path, revision } of listed.files) {
		const file = await controller.call('card.read', { path });
		if (file?.revision !== revision) throw new Error('The card changed meanwhile. Fetch it again.');
		card.set(path, toBytes(file.bytes));
	}
	return card;
}
