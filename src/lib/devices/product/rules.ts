import { encodeUtf8, hexByte, type ByteString } from '$lib/text/bytes';
import { looksLikeLiteral, parseLiteral } from '$lib/text/literal';
import { InputError, quote } from '$lib/text/problem';
import { parseValue, typeOfConstant } from '$lib/values/parse';
import { numberOf, type TimeContext, type ValueType } from '$lib/values/types';
import type { Operand, Rule } from '../kit/rules';
import type { RuleNode } from './model';
import { ByteRegexp } from './regexp';
import type { Report } from './report';

const TYPES: Record<string, ValueType> = {
	integer: 'integer',
	int: 'integer',
	decimal: 'decimal',
	string: 'string',
	regexp: 'string',
	regex: 'string',
	bool: 'boolean',
	boolean: 'boolean',
	percent: 'percent',
	timecode: 'timecode',
	datetime: 'datetime'
};

export function compileRules(nodes: RuleNode[], context: TimeContext, report: Report): Rule[] {
	// `<string/><regexp>…</regexp>` means one rule, not a choice of two.
	const narrowed = nodes.some(({ kind }) => kind.startsWith('regex'));
	for (const { kind, replace, match, value, line } of nodes)
		if (kind === 'option') warnOfHex(replace || match || value, line, report);
	return nodes
		.filter(({ kind, regexp }) => !(narrowed && kind === 'string' && !regexp))
		.flatMap((node) => report.attempt(node.line, () => compileRule(node, context)) ?? []);
}

function compileRule(node: RuleNode, context: TimeContext): Rule {
	if (node.kind === 'option') {
		const match = node.match || node.value;
		if (!match) throw new InputError('This <option> has no match, the word that a user writes.');
		return {
			match,
			value: { ...optionValue(node.replace || match, context), word: match }
		};
	}
	const kind = node.kind === 'rules' || node.kind === 'rule' ? node.value.toLowerCase() : node.kind;
	const type = Object.hasOwn(TYPES, kind) ? TYPES[kind] : undefined;
	if (!type) throw new InputError(`There is no rule called ${quote(kind)}.`);
	if (type === 'string') {
		const source = node.regexp || (kind.startsWith('regex') ? node.value || node.match : '');
		return { type, pattern: source ? new ByteRegexp(source) : undefined };
	}

	const [min, max] = [node.min, node.max].map((limit) =>
		limit ? numberOf({ type, value: parseValue(limit, type, context) }) : undefined
	);
	if (min !== undefined && max !== undefined && min > max) {
		throw new InputError(`The min, ${quote(node.min)}, is above the max, ${quote(node.max)}.`);
	}
	return { type, min, max };
}

function optionValue(text: string, context: TimeContext): Operand {
	const type = typeOfConstant(text);
	if (type !== 'integer' && type !== 'decimal') return { type: 'string', value: readText(text) };
	// A run of digits may be a code that is too long to be a number.
	if (/^\d{10,}$/.test(text)) return { type: 'string', value: text };
	return { type, value: parseValue(text, type, context), spelling: text };
}

/** `HD1` and `hdcd` read as hex, though they look like words. `h0D` and `hAA` are plainly meant so. */
export function warnOfHex(written: string, line: number | undefined, report: Report): void {
	const text = written.trim();
	if (!/^(?:H|h(?=[a-f]))(?:[\da-fA-F]{2})+$/.test(text)) return;
	const bytes = [...parseLiteral(text)].map((byte) => hexByte(byte.charCodeAt(0)).toUpperCase());
	report.warn(
		`${quote(text)} is read as hex: the byte${bytes.length > 1 ? 's' : ''} ${bytes.join(' ')}. ` +
			`For the letters, put it in quotes (in an attribute, &quot;${text}&quot;). ` +
			`For hex, write h${bytes.join('')}.`,
		line
	);
}

/** A string literal, or bare text that may hold escapes such as `\x0D`. */
export function readText(text: string): ByteString {
	if (looksLikeLiteral(text)) return parseLiteral(text);
	return text.includes('\\') ? parseLiteral(inQuotes(text)) : encodeUtf8(text);
}

export function inQuotes(bare: string): string {
	return `"${bare.replace(/\\.|"/g, (found) => (found === '"' ? '\\"' : found))}"`;
}
