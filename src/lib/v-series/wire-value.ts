import type { Engine } from '$lib/engine/engine';
import type { ByteString } from '$lib/text/bytes';
import { valueAsText } from '$lib/values/format';
import { onOneLine } from './syntax';

/** A value as `VA` and Live Mode give it: a Boolean is 1 or 0, and a string has no quotes. */
export function wireValue({ store, program }: Engine, slot: number): ByteString {
	const value = store.get(slot);
	if (typeof value === 'boolean') return value ? '1' : '0';
	return onOneLine(valueAsText(value, store.ownerOf(slot).type, program.time));
}
