import { toBytes, type ByteString } from './bytes';
import { InputError } from './problem';
import type { Steps } from './steps';

const CHARACTERS_IN_A_STEP = 64 * 1024;

/** A string left in the parts in which it arrived, since joining many megabytes would hold up a frame. */
export class LongText {
	constructor(readonly parts: readonly string[]) {}

	toJSON(): string {
		return this.parts.join('');
	}
}

export function* toBytesInSteps(text: ByteString | LongText): Steps<Uint8Array> {
	const parts = text instanceof LongText ? text.parts : [text];
	const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
	let offset = 0;
	for (const part of parts) {
		if (/[\u0100-\uffff]/.test(part))
			throw new InputError('A file must be given as bytes, one to a character.');
		for (let at = 0; at < part.length; at += CHARACTERS_IN_A_STEP) {
			bytes.set(toBytes(part.slice(at, at + CHARACTERS_IN_A_STEP)), offset + at);
			yield;
		}
		offset += part.length;
	}
	return bytes;
}
