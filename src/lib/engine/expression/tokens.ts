import { InputError, quote } from '$lib/text/problem';

/** A mistake in an expression. `at` is the offset of its first character in the cell. */
export class ExpressionError extends InputError {
	constructor(
		message: string,
		readonly at: number
	) {
		super(message);
	}
}

export interface Token {
	/** A `word` is a name, a keyword or a constant such as `5s`; a `name` was written in braces. */
	kind: 'word' | 'name' | 'constant' | 'text' | 'mark' | 'stray';
	/** As written, but for a name's braces. */
	text: string;
	at: number;
	end: number;
}

const TIME_OF_DAY = String.raw`\d{1,2}:\d\d(?::\d\d)?`;
const HALF_OF_DAY = String.raw`(?: ?[ap]\.?m\b\.?)`;
const PATTERNS: [Token['kind'], RegExp][] = [
	['text', /"(?:[^"\\]|\\[^])*"?/y],
	['name', /\{[^{}]*\}(?:\.[\p{L}\p{M}\d_]+)?/uy],
	[
		'constant',
		new RegExp(
			[
				String.raw`\d{4}-\d\d-\d\d(?:[T ]${TIME_OF_DAY}(?:Z|[+-]\d\d:\d\d)?)?(?!\d)`,
				String.raw`\d\d?/\d\d?/\d{2,4} ${TIME_OF_DAY}${HALF_OF_DAY}?`,
				String.raw`\d+[:;][\d:;.]*${HALF_OF_DAY}?`,
				String.raw`\d\d?${HALF_OF_DAY}`,
				String.raw`(?:\d+(?:\.\d*)?|\.\d+)%`
			].join('|'),
			'iy'
		)
	],
	['word', /[\p{L}\p{M}\d_.]+/uy],
	['mark', /<=|>=|!=|<>|==|[-+*/&=<>()[\],]/y],
	['stray', /[^]/uy]
];

/** Splits any text, so that one that is half typed can still be completed and renamed. */
export function tokenize(text: string, from = 0): Token[] {
	const tokens: Token[] = [];
	for (let at = from; at < text.length;) {
		if (/\s/.test(text.charAt(at))) {
			at++;
			continue;
		}
		for (const [kind, pattern] of PATTERNS) {
			pattern.lastIndex = at;
			const found = pattern.exec(text)?.[0];
			if (!found) continue;
			const bare = kind === 'name' ? found.replace(/^\{\s*|\s*\}/g, '') : found;
			tokens.push({ kind, text: bare, at, end: (at += found.length) });
			break;
		}
	}
	return tokens;
}

export const KEYWORDS = ['and', 'or', 'not', 'mod'];

export function isKeyword({ kind, text }: Token): boolean {
	return kind === 'word' && KEYWORDS.includes(text.toLowerCase());
}

/** Whether the token, at this place among the others, may be the name of a resource. */
export function mayBeName(token: Token, following: Token | undefined): boolean {
	if (token.kind === 'name') return true;
	return token.kind === 'word' && !isKeyword(token) && following?.text !== '(';
}

/** A name as an expression must spell it. */
export function spellName(name: string): string {
	const [token, more] = tokenize(name);
	return token?.kind === 'word' && !more && !isKeyword(token) ? name : `{${name}}`;
}

const STRAY_CURES: Record<string, string> = {
	'{': 'Close the name with }.',
	'%': 'Write mod for a remainder, or 50% for a percent.',
	'!': 'Write not, or != for "different from".',
	'|': 'Write or.',
	"'": 'Text goes in straight double quotes.',
	'“': 'Text goes in straight double quotes.',
	'”': 'Text goes in straight double quotes.'
};

export function strayError({ text, at }: Token): ExpressionError {
	const cure = STRAY_CURES[text] ?? 'A name that holds it goes in braces: {Top score}.';
	return new ExpressionError(`${quote(text)} has no meaning here. ${cure}`, at);
}
