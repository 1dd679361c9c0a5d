import { typeOfCell } from '$lib/values/parse';
import type { Symbols } from '../compile/symbols';
import { FUNCTIONS } from '../expression/functions';
import { isKeyword, KEYWORDS, spellName, tokenize } from '../expression/tokens';
import { narrow, valueCompletions, type Completion } from './completion';

/** What could stand in place of the characters from `from` up to `to`. */
export interface WordCompletions {
	from: number;
	to: number;
	options: Completion[];
	/** Whether the first is so likely that Enter should take it. */
	sure: boolean;
}

function valuesAndFunctions(symbols: Symbols): Completion[] {
	const names = valueCompletions(symbols, () => true).map(({ text, detail }) => {
		const [, name = text, index] = /^(.*)(\[\d\])$/.exec(text) ?? [];
		const bare = name.slice(name.indexOf('.') + 1);
		const short = symbols.findInExpression(bare) === symbols.find(name) ? bare : name;
		return { text: spellName(short) + (index ? '[' : ''), detail };
	});
	const functions = FUNCTIONS.map(({ name, parameters, help }) => ({
		text: `${name}(`,
		detail: `${parameters} · ${help}`
	}));
	const words = ['true', 'false', 'not'].map((text) => ({ text, detail: '' }));
	return [...names, ...functions, ...words];
}

/** Completes the word that ends at the caret. Nothing is offered inside quotes, or for a constant. */
export function completeWord(text: string, caret: number, symbols: Symbols): WordCompletions {
	const open = /\{[^{}"]*$/.exec(text.slice(0, caret));
	const tokens = tokenize(text.slice(0, open?.index ?? caret), text.startsWith('=') ? 1 : 0);
	const last = tokens.at(-1);
	const inText = last?.kind === 'text' && !/^"(?:[^"\\]|\\.)*"$/.test(last.text);
	const word = !open && last?.kind === 'word' && last.end === caret ? tokens.pop() : undefined;
	const from = open?.index ?? word?.at ?? caret;
	const typed = text.slice(from, caret).replace('{', '');
	const found = { from, to: caret, options: [], sure: false };
	if (inText || (!open && (typed === '' || /^[\d.]/.test(typed)))) return found;

	const [outer, before] = [tokens.at(-2), tokens.at(-1)];
	const afterValue =
		before && !isKeyword(before) && (before.kind !== 'mark' || /[)\]]/.test(before.text));
	const options = afterValue
		? KEYWORDS.filter((keyword) => keyword !== 'not').map((text) => ({ text, detail: '' }))
		: before?.text === '(' && outer?.text.toLowerCase() === 'running'
			? Array.from(symbols.namesOf(['sequence']), (name) => ({ text: spellName(name), detail: '' }))
			: valuesAndFunctions(symbols);
	const bare = options.map((option) => ({ text: option.text.replace(/[{}]/g, ''), option }));
	const narrowed = narrow(bare, typed);
	const whole = !open && (symbols.findInExpression(typed) ?? typeOfCell(typed));
	const begins = narrowed[0]?.text.toLowerCase().startsWith(typed.toLowerCase()) ?? false;
	const sure = begins && !whole && narrowed[0]?.option.text.toLowerCase() !== typed.toLowerCase();
	return { ...found, options: narrowed.map(({ option }) => option), sure };
}
