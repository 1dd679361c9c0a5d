import { InputError, quote } from '$lib/text/problem';
import { parseValue } from './parse';
import { isText, type TimeContext, type Value, type ValueType } from './types';

/** The items between the commas that are outside quotes. */
export function splitItems(text: string): string[] {
	const items: string[] = [];
	let [from, quoted] = [0, false];
	for (let at = 0; at < text.length; at++) {
		if (quoted && text[at] === '\\') at++;
		else if (text[at] === '"') quoted = !quoted;
		else if (text[at] === ',' && !quoted) {
			items.push(text.slice(from, at).trim());
			from = at + 1;
		}
	}
	return [...items, text.slice(from).trim()];
}

/** A value for each element of a list, or one value that fills them all. */
export function parseInitial(
	text: string,
	type: ValueType,
	size: number,
	context: TimeContext
): Value[] {
	const items = size > 1 ? splitItems(text) : [text];
	const quoted = items.every((item) => item.startsWith('"'));
	if (items.length === size && (quoted || !isText(type)))
		return items.map((item) => parseValue(item, type, context));
	if (items.length > 1 && !isText(type)) {
		throw new InputError(
			`${quote(text)} gives ${items.length} values for a list of ${size}. Give one for each element, or one for all.`
		);
	}
	return [parseValue(text, type, context)];
}
