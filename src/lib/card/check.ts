import { checkProduct } from '$lib/devices/product/check';
import type { Program } from '$lib/engine/program';
import { readSchedule } from '$lib/schedule/file';
import { sequencesOf, timedItems } from '$lib/schedule/model';
import { decodeText } from '$lib/text/decode';
import { suggestion } from '$lib/text/names';
import { problemFrom, quote, type Problem } from '$lib/text/problem';
import { atOnce, type Steps } from '$lib/text/steps';
import {
	CARD_LIMITS,
	checkCardPath,
	findPath,
	kindOfFile,
	pathsOfKind,
	MANIFEST_PATH,
	readManifest,
	type Card,
	type Manifest
} from './card';
import { checkScriptInSteps, productsOnCard } from './scripts';
import { isForeignXml } from './strays';

export interface CardProblem extends Problem {
	path: string;
}

/** For the kinds of file that lie outside this layer. `active` is the active script, if it checks. */
export type CheckOther = (
	path: string,
	bytes: Uint8Array,
	active: Program | undefined
) => Problem[];

/** Checks every script, product file and schedule on a card, and the note of which are active. */
export function checkCard(card: Card, checkOther?: CheckOther): CardProblem[] {
	return atOnce(checkCardInSteps(card, checkOther));
}

export function* checkCardInSteps(card: Card, checkOther?: CheckOther): Steps<CardProblem[]> {
	const problems: CardProblem[] = [];
	const add = (path: string, found: readonly Problem[]) => {
		for (const problem of found) problems.push({ ...problem, path });
	};

	const size = [...card.values()].reduce((sum, bytes) => sum + bytes.length, 0);
	if (card.size > CARD_LIMITS.files || size > CARD_LIMITS.bytes) {
		const message = `A card holds at most ${CARD_LIMITS.files} files and ${CARD_LIMITS.bytes / 2 ** 20} MB.`;
		return [{ path: MANIFEST_PATH, severity: 'error', message }];
	}
	let manifest: Manifest = { script: '', schedule: '' };
	try {
		manifest = readManifest(card);
		add(MANIFEST_PATH, checkManifest(card, manifest));
		if (!findPath(card, MANIFEST_PATH)) problems.push(...chosenByChance(card));
	} catch (error) {
		add(MANIFEST_PATH, [problemFrom(error)]);
	}

	let active: Program | undefined;
	for (const [path, bytes] of card) {
		yield;
		try {
			checkCardPath(path);
		} catch (error) {
			add(path, [problemFrom(error)]);
		}
		if (kindOfFile(path) === 'product') add(path, checkProduct(bytes));
		if (kindOfFile(path) !== 'script') continue;
		const checked = yield* checkScriptInSteps(bytes, { findProduct: productsOnCard(card, path) });
		add(path, checked.problems);
		if (path === manifest.script) active = checked.compilation?.program;
	}
	for (const [path, bytes] of card) {
		yield;
		if (kindOfFile(path) !== 'schedule') continue;
		if (path === manifest.schedule) add(path, checkSchedule(bytes, active));
		else if (!isForeignXml(bytes)) add(path, checkSchedule(bytes, undefined));
		else if (/sched/i.test(path + decodeText(bytes.subarray(0, 1024)))) {
			const message = `${quote(path)} is in another program's format, so it is not used as a schedule.`;
			add(path, [{ severity: 'warning', message }]);
		}
	}
	if (checkOther) for (const [path, bytes] of card) add(path, checkOther(path, bytes, active));
	return problems;
}

function checkManifest(card: Card, { script, schedule }: Manifest): Problem[] {
	const faults = [
		script === '' && 'The card has no script. Add an .ami file.',
		script !== '' &&
			!card.has(script) &&
			`The active script, ${quote(script)}, is not on the card.`,
		schedule !== '' &&
			!card.has(schedule) &&
			`The active schedule, ${quote(schedule)}, is not on the card.`
	];
	return faults.flatMap((message) => (message ? { severity: 'error', message } : []));
}

/** With no note, the first by name is active, and a copy that Windows makes comes before its original. */
function chosenByChance(card: Card): CardProblem[] {
	return (['script', 'schedule'] as const).flatMap((kind) => {
		const [path, other] = pathsOfKind(card, kind);
		if (!path || !other) return [];
		const message =
			`${quote(path)} is the active ${kind}, and not ${quote(other)}, only because its name comes first. ` +
			`Remove the one that is not wanted, or name the active one in ${MANIFEST_PATH}.`;
		return { path, severity: 'warning', message };
	});
}

/** An entry for a missing sequence is only a warning: the rest of the day must still run. */
export function checkSchedule(bytes: Uint8Array, program: Program | undefined): Problem[] {
	const { schedule, problems } = readSchedule(bytes);
	if (!program || !schedule) return problems;
	const missing = timedItems(schedule)
		.flatMap((item) => sequencesOf(item).map((sequence) => ({ ...item, sequence })))
		.filter(
			({ sequence, disabled }) => !disabled && program.symbols.find(sequence)?.kind !== 'sequence'
		);
	const warnings = missing.map(({ sequence, line }): Problem => {
		const hint = suggestion(sequence, program.symbols.namesOf(['sequence']));
		return {
			severity: 'warning',
			line,
			message: `The active script has no sequence ${quote(sequence)}.${hint}`
		};
	});
	return [...problems, ...warnings];
}
