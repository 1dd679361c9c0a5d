import { kindOfFile, readManifest, type Card } from '$lib/card/card';
import { checkCardInSteps } from '$lib/card/check';
import {
	changesBetween,
	conflictPath,
	describeClash,
	mergeCards,
	withChanges,
	type CardChanges
} from '$lib/card/merge';
import { hasErrors, quote } from '$lib/text/problem';
import type { Steps } from '$lib/text/steps';
import type { CardProblem } from './api';
import type { OutsideChange } from './card-files';
import type { Core } from './core';
import { inSlices } from './slices';

const MOST_FETCHED = 4;
const LARGEST_REMEMBERED = 8 * 1024 * 1024;

/** Runs the card's script, if a change to the card has touched it or its product files. */
export async function followCard(
	core: Core,
	{ before, wasActive }: Omit<OutsideChange, 'notes'>,
	cause: string
): Promise<void> {
	const { files, manifest } = core.card;
	const path =
		manifest.script === wasActive.script && files.has(core.scripts.path)
			? core.scripts.path
			: manifest.script;
	const touched = [...before.keys(), ...files.keys()].some(
		(each) =>
			(each === path || kindOfFile(each) === 'product') && before.get(each) !== files.get(each)
	);
	if (touched || path !== core.scripts.path) await core.scripts.follow(path, cause);
}

/** A fault in a file that the sender leaves as it is does not keep out the rest, unless the show needs that file. */
export function* checkChanges(card: Card, changes: CardChanges): Steps<CardProblem[]> {
	const problems = yield* checkCardInSteps(card);
	if (problems.some(({ path }) => kindOfFile(path) === 'manifest')) return problems;
	const { script } = readManifest(card);
	return problems.map((problem) =>
		changes.has(problem.path) || problem.path === script
			? problem
			: { ...problem, severity: 'warning' }
	);
}

/**
 * Takes whole cards, from senders that do not say which version they began from. It remembers the cards
 * that it has handed out, to tell what such a sender has changed and what it has merely not seen.
 */
export class WholeCards {
	onReplaced: (before: Card, changes: CardChanges, cause: string) => void = () => {};
	/** Since the last Send, oldest first. Large files are left out, and so count as the sender's. */
	#fetched: Card[] = [];
	#noted: WeakRef<Card> | undefined;
	readonly #seenBy = new WeakMap<object, WeakSet<Uint8Array>>();

	constructor(private readonly core: Core) {}

	/** Someone has read or written these bytes. */
	seen(reader: object, bytes: Uint8Array | undefined): void {
		const seen = this.#seenBy.get(reader) ?? new WeakSet();
		if (bytes) this.#seenBy.set(reader, seen.add(bytes));
	}

	/** Someone is taking a copy of the card. */
	handedOut(files = this.core.card.files): void {
		if (this.#noted?.deref() === files) return;
		this.#noted = new WeakRef(files);
		const small = new Map([...files].filter(([, bytes]) => bytes.length <= LARGEST_REMEMBERED));
		if (this.#fetched.push(small) > MOST_FETCHED) this.#fetched.splice(1, 1);
	}

	/** Checks a whole card and, if it has no error, switches to it and starts it. */
	async replace(sent: Card, cause: string, sender?: object): Promise<CardProblem[]> {
		const { core } = this;
		await core.card.refresh();
		const before = core.card.files;
		const { card, changes, problems } = await inSlices(
			core.platform.clock,
			this.#plan(sent, before, sender)
		);
		if (hasErrors(problems)) return problems;
		await core.card.replace(card, before);
		this.#fetched = [];
		this.#noted = undefined;
		this.handedOut(sent);
		this.onReplaced(before, changes, cause);
		await core.scripts.loadActive();
		core.restart(cause);
		await core.card.whenSafe();
		return problems;
	}

	*#plan(sent: Card, present: Card, sender?: object) {
		const notes: CardProblem[] = [];
		let card = sent;
		// Another show altogether takes the place of all that there is.
		const base =
			sent.has(this.core.card.manifest.script) && (yield* this.#baseOf(sent, present, sender));
		if (base) {
			const { changes, conflicts } = yield* mergeCards(base, sent, present);
			for (const { path, clashes } of conflicts) {
				const lost = present.get(path);
				if (!lost) continue;
				const kept = conflictPath(path, lost);
				changes.set(kept, lost);
				const sides = describeClash(clashes, { mine: 'What was sent', theirs: "the controller's" });
				const message = `It had been changed on the controller too. That version is kept as ${quote(kept)}.${sides}`;
				notes.push({ path, severity: 'warning', message });
			}
			card = withChanges(present, changes);
		}
		const changes = yield* changesBetween(present, card);
		const problems = yield* checkChanges(card, changes);
		if (!hasErrors(problems)) {
			for (const { path, message } of notes)
				this.core.alerts.happened(
					`conflict:${path}`,
					`${quote(path)} was replaced by a Send. ${message}`,
					'Card'
				);
		}
		return { card, changes, problems: [...problems, ...notes] };
	}

	/** The card that the sender most likely began from, with what it has seen since. */
	*#baseOf(sent: Card, present: Card, sender?: object): Steps<Card | undefined> {
		let best: { card: Card; changed: number } | undefined;
		for (const card of this.#fetched) {
			const changed = (yield* changesBetween(card, sent)).size;
			if (changed < (best?.changed ?? Infinity)) best = { card, changed };
		}
		const seen = sender && this.#seenBy.get(sender);
		const known = [...present].filter(
			([, bytes]) => seen?.has(bytes) || bytes.length > LARGEST_REMEMBERED
		);
		return best && new Map([...best.card, ...known]);
	}
}
