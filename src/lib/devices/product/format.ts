import type { ByteString } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { InputError } from '$lib/text/problem';
import { isPlaceholder, type Template } from '$lib/values/printf';
import { asBytes } from './expression/operands';
import {
	checkCount,
	parseExpression,
	parseExpressions,
	type Expression,
	type ParseOptions,
	type Scope
} from './expression/parse';
import { fillTemplate, parseTemplate } from './expression/printf';
import { inQuotes } from './rules';

/** A `<format>`: a printf template and its values. */
export interface Format {
	template: Template;
	values: Expression[];
	/** The template as text. */
	source: ByteString;
}

/** Reads `"IN%d\x0D", source`, the same without its quotes, or any expression. */
export function parseFormat(text: string, options: ParseOptions): Format {
	const [first, ...values] = parseParts(text, options);
	if (first?.format !== undefined) {
		return { template: parseTemplate(first.format), values, source: first.format };
	}
	const parts = first ? [first, ...values] : [];
	const source = '%s'.repeat(parts.length);
	const raw = ({ evaluate, ...part }: Expression): Expression => ({
		...part,
		evaluate: (scope) => ({ type: 'string', value: asBytes(evaluate(scope)) })
	});
	return { template: parseTemplate(source), values: parts.map(raw), source };
}

function parseParts(written: string, options: ParseOptions): Expression[] {
	// Text pasted from a manual has typographic quotes.
	const text = /^[“”]/.test(written) ? written.replace(/[“”]/g, '"') : written;
	if (text.startsWith('"')) return parseExpressions(text, options);
	try {
		if (!/^\d+$/.test(text)) return parseExpressions(text, options);
	} catch (error) {
		if (!(error instanceof InputError) || /^\w+\(.*\)$/s.test(text)) throw error;
	}
	const parts = text.split(',');
	const keys = options.names.map(nameKey);
	const names: string[] = [];
	while (parts.length > 1 && keys.includes(nameKey(parts.at(-1) ?? '')))
		names.unshift(...parts.splice(-1));
	return parseExpressions([inQuotes(parts.join(',')), ...names].join(','), options);
}

/** A format to send. With no values of its own, its placeholders take `parameters` in order. */
export function parseOutgoing(
	text: string,
	options: ParseOptions,
	parameters: string[] = []
): Format {
	const format = parseFormat(text, options);
	const places = format.template.filter(isPlaceholder).length;
	const implied = format.values.length === 0 ? parameters.slice(0, places) : [];
	const values = [...format.values, ...implied.map((name) => parseExpression(name, options))];
	checkCount(text, format.source, values.length);
	return { ...format, values };
}

export function render({ template, values }: Format, scope: Scope): ByteString {
	const operands = values.map((value) => value.evaluate(scope));
	return fillTemplate(template, operands, scope);
}
