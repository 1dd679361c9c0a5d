import { decodeUtf8 } from '$lib/text/bytes';
import { looksLikeLiteral, parseLiteral } from '$lib/text/literal';
import { nameKey, suggestion } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import { parseBoolean } from '$lib/values/parse';
import type { Field, Options, OptionValue } from './definitions';

const MOST_NAMED = 8;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+|0x[\da-f]+)$/i;
const LAN_ADDRESS = /(?<![\d.])(?!127\.|0\.0\.0\.0)(?:\d{1,3}\.){3}\d{1,3}(?![\d.])|\.local\b/;

export function findField(fields: readonly Field[], name: string): Field | undefined {
	return (
		fields.find(({ id }) => id === name) ??
		fields.find(({ id }) => nameKey(id) === nameKey(name)) ??
		fields.find(({ label }) => nameKey(label) === nameKey(name))
	);
}

export function missingField(fields: readonly Field[], name: string, kind: string): string {
	const ids = fields.map(({ id }) => id);
	const offered = ids.length > 0 ? ` It has ${listOf(ids.slice(0, MOST_NAMED))}.` : ' It has none.';
	return `There is no ${kind} ${quote(name)}.${suggestion(name, ids) || offered}`;
}

/** An id wins over a label, since the label of choice 0 is often "1". */
export function findChoice({ choices = [] }: Field, text: string) {
	return (
		choices.find(({ id }) => String(id) === text) ??
		choices.find(({ id }) => nameKey(String(id)) === nameKey(text)) ??
		choices.find(({ label }) => nameKey(label) === nameKey(text))
	);
}

function choose(field: Field, text: string): string | number | boolean {
	const found = findChoice(field, text);
	if (found) return found.id;
	const { choices = [] } = field;
	// A list of one or none stands in for one that the device fills once it is connected.
	if (field.open || choices.length < 2) {
		const sample = choices[0]?.id ?? field.default;
		return typeof sample === 'number' && NUMBER.test(text) ? Number(text) : text;
	}
	const named = choices.slice(0, MOST_NAMED).map(({ id, label }) => `${id} (${label})`);
	const more = choices.length > MOST_NAMED ? ['another of its list'] : [];
	throw new InputError(
		`${quote(text)} is no choice of ${field.id}. Write ${listOf([...named, ...more])}.`
	);
}

function numberFor({ id, min = -Infinity, max = Infinity }: Field, text: string): number {
	const number = NUMBER.test(text) ? Number(text) : NaN;
	if (number >= min && number <= max) return number;
	const range = Number.isFinite(min + max) ? ` from ${min} to ${max}` : '';
	throw new InputError(`${id} must be a number${range}, not ${quote(text)}.`);
}

/** Gives plain text its field's type, or throws an `InputError`. */
export function valueFor(field: Field, text: string): OptionValue {
	switch (field.type) {
		case 'number':
			return numberFor(field, text.trim());
		case 'choice':
			return choose(field, text);
		case 'choices':
			return (findChoice(field, text) ? [text] : text.split(','))
				.filter((item) => item.trim() !== '')
				.map((item) => choose(field, item.trim()));
		case 'boolean': {
			const on = parseBoolean(text);
			if (on !== undefined) return on;
			throw new InputError(`${field.id} must be true or false, not ${quote(text)}.`);
		}
		default:
			return text;
	}
}

export function unquoted(text: string): string {
	return text.startsWith('"') && looksLikeLiteral(text) ? decodeUtf8(parseLiteral(text)) : text;
}

export function defaultsOf(fields: readonly Field[]): Options {
	const fallback = ({ type }: Field) => (type === 'text' ? '' : null);
	return Object.fromEntries(fields.map((field) => [field.id, field.default ?? fallback(field)]));
}

/** Many modules come with some address on their author's network. Nobody chose it, so nothing goes there. */
export function defaultsToLan(field: Field): boolean {
	return typeof field.default === 'string' && LAN_ADDRESS.test(field.default);
}

/** A module's configuration. `refuse` hears of each setting that will not do. */
export function configFrom<Setting extends { name: string; value: string }>(
	fields: readonly Field[],
	settings: readonly Setting[],
	refuse: (setting: Setting, cause: string) => void
): Options {
	const config = defaultsOf(fields.filter(({ type }) => type !== 'secret'));
	for (const field of fields) if (defaultsToLan(field)) config[field.id] = '';
	for (const setting of settings) {
		try {
			const field = findField(fields, setting.name);
			if (!field) throw new InputError(missingField(fields, setting.name, 'setting'));
			if (field.type === 'secret') {
				throw new InputError(
					`${quote(setting.name)} is a password, and a script never holds one. Set it in the device's settings, which keep it in the controller.`
				);
			}
			if (setting.value.trim() !== '' || field.type === 'text')
				config[field.id] = valueFor(field, unquoted(setting.value.trim()));
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			refuse(setting, error.message);
		}
	}
	return config;
}
