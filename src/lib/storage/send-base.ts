import * as v from 'valibot';
import type { Card } from '$lib/card/card';
import { BASE, baseOf, type Base } from '$lib/services/send/plan';
import { openStateStore } from './state-store';

const KEY = 'send-base';
/** `before` serves again if the Send with that id is taken back. */
const STORED = v.object({
	version: v.literal(1),
	data: v.object({ base: BASE, before: BASE, send: v.string() })
});

/** What this show last had in common with the host; empty if it was never fetched or sent. */
export async function readBase(showId: string, takenBack: string): Promise<Base> {
	const stored = await openStateStore(showId).read(KEY);
	if (!v.is(STORED, stored)) return [];
	const { base, before, send } = v.parse(STORED, stored).data;
	return send !== '' && send === takenBack ? before : base;
}

export async function rememberSent(
	showId: string,
	card: Card,
	before: Base,
	send: string
): Promise<void> {
	await openStateStore(showId).write(KEY, {
		version: 1,
		data: { base: await baseOf(card), before, send }
	});
}

/** Call it once a fetched card has become a show, so that a later Send knows what was changed here. */
export function rememberFetched(showId: string, card: Card): Promise<void> {
	return rememberSent(showId, card, [], '');
}
