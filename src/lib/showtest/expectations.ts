import { isClockTime } from '$lib/engine/compile/operands';
import { findDevice } from '$lib/engine/compile/cells';
import { VALUE_KINDS } from '$lib/engine/compile/operands';
import { findSlot, showValue } from '$lib/engine/values';
import { DISPLAY_ROWS } from '$lib/script/controllers';
import { decodeUtf8 } from '$lib/text/bytes';
import { formatLiteral, parseLiteral } from '$lib/text/literal';
import { findWord } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import { readTimeOfDay } from '$lib/time/time-of-day';
import { parseValue } from '$lib/values/parse';
import type { Bench, SentCommand } from './bench';

const STATES = ['running', 'paused', 'stopped', 'armed'] as const;

/** Says what happened instead; nothing when the expectation holds. */
export type Expectation = () => string | undefined;

/** Checks an `expect` line, throwing an `InputError`. `command` is the last one written before it. */
export function prepareExpectation(
	rest: string,
	bench: Bench,
	command: SentCommand | undefined
): Expectation {
	const reply = /^reply\s+([^=\s].*)$/i.exec(rest)?.[1];
	if (reply && !/^sent\s/i.test(reply)) return expectReply(parseLiteral(reply), command);

	const own = nameWithEquals(rest, bench);
	// The pattern stops at the first `=`, so a name that has one is hidden from it.
	const [, plain, word, text = ''] =
		/^([^"=]*[^"=\s])(\s*=|\s+sent(?=\s+["h]))\s*(\S.*)$/i.exec(
			own ? `name${rest.slice(own.length, 300_000)}` : rest.slice(0, 300_000)
		) ?? [];
	const name = own || plain;
	if (!name || !word)
		throw new InputError(
			`${quote(rest)} is not an expectation. Write NAME = VALUE, DEVICE sent STRING or reply STRING.`
		);
	if (word.trim() !== '=') return expectSent(name, parseLiteral(text), bench);

	const { resolver } = bench;
	const row = resolver.symbols.find(name) ? undefined : /^display\s*(\d+)$/i.exec(name)?.[1];
	if (row) return expectDisplay(Number(row), decodeUtf8(parseLiteral(text)), bench);
	if (
		!resolver.namesValue(name) &&
		resolver.named(name, [...VALUE_KINDS, 'sequence']).kind === 'sequence'
	)
		return expectState(name, text, bench);
	return expectValue(name, text, bench);
}

/** The name that the line begins with, if it holds an `=`; otherwise ''. */
function nameWithEquals(rest: string, { resolver }: Bench): string {
	const head = rest.slice(0, 500);
	const ends = [...head.matchAll(/=|\ssent\s/gi)].map(({ index }) => index);
	const names = ends.map((end) => head.slice(0, end).trim()).filter((name) => name.includes('='));
	const name = names.findLast((each) => resolver.namesValue(each) || resolver.symbols.find(each));
	return name ?? '';
}

function expectReply(expected: string, command: SentCommand | undefined): Expectation {
	if (!command) throw new InputError('A reply is expected, but no command comes before it.');
	return () => {
		if (command.reply === expected) return undefined;
		const happened =
			command.reply === undefined ? 'there was none' : `it was ${formatLiteral(command.reply)}`;
		return `expected the reply ${formatLiteral(expected)}, but ${happened}`;
	};
}

function expectSent(name: string, expected: string, bench: Bench): Expectation {
	const { index } = findDevice(bench.resolver, name);
	const describe = (bytes: string) => (bytes === '' ? 'nothing ("")' : formatLiteral(bytes));
	return () => {
		const sent = bench.sent.get(index) ?? '';
		return sent === expected
			? undefined
			: `expected ${name} to be sent ${describe(expected)}, but it was sent ${describe(sent)}`;
	};
}

function expectState(name: string, text: string, { core }: Bench): Expectation {
	const expected = findWord(text, STATES);
	if (!expected)
		throw new InputError(`${quote(text)} is not a sequence's state. Write ${listOf(STATES)}.`);
	return () => {
		const state = core.engine.sequences.find(name)?.state;
		return state === expected
			? undefined
			: `expected ${name} to be ${expected}, but it was ${state}`;
	};
}

function expectValue(name: string, text: string, { core, resolver }: Bench): Expectation {
	const reference = resolver.reference(name);
	const { time } = resolver.symbols;
	const ofDay = isClockTime(reference) ? readTimeOfDay(text, time.rate) : undefined;
	const expected = ofDay ?? parseValue(text, reference.type, time);
	return () => {
		const { engine } = core;
		const slot = findSlot(engine, name);
		return engine.store.get(slot) === expected
			? undefined
			: `expected ${name} to be ${text}, but it was ${showValue(engine, slot)}`;
	};
}

function expectDisplay(row: number, expected: string, { core }: Bench): Expectation {
	if (row < 1 || row > DISPLAY_ROWS)
		throw new InputError(`The display has rows 1 to ${DISPLAY_ROWS}, and no row "${row}".`);
	return () => {
		const shown = core.engine.display.rows[row - 1]?.trimEnd() ?? '';
		return shown === expected.trimEnd()
			? undefined
			: `expected display row ${row} to read "${expected}", but it read "${shown}"`;
	};
}
