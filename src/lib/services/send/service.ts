import * as v from 'valibot';
import {
	CARD_LIMITS,
	findPath,
	kindOfFile,
	MANIFEST_PATH,
	readManifest,
	writeManifest,
	type Card
} from '$lib/card/card';
import { digestInSteps, listInSteps } from '$lib/card/digest';
import { describeClash, mergeCards, withChanges, type CardChanges } from '$lib/card/merge';
import type { CardProblem } from '$lib/runtime/api';
import { BYTES, NAME, NOTHING } from '$lib/runtime/calls/schemas';
import { CardChanged } from '$lib/runtime/card-files';
import { checkChanges, followCard } from '$lib/runtime/card-switch';
import type { Caller, CallInput } from '$lib/runtime/controller';
import { whenChanged, type CreateService } from '$lib/runtime/service';
import { inSlices } from '$lib/runtime/slices';
import { toBytes, toByteString } from '$lib/text/bytes';
import { hasErrors, InputError, quote } from '$lib/text/problem';
import type { Steps } from '$lib/text/steps';
import { LARGEST_PART } from './api';
import { SendRecord } from './last-send';

const role = 'administrator';
const SIZE = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(CARD_LIMITS.bytes));
const CHANGES = v.pipe(
	v.array(v.object({ path: NAME, was: NAME, now: NAME })),
	v.maxLength(2 * CARD_LIMITS.files)
);

/** Send and Fetch in pieces: only the files that differ travel, and none replaces a version that its sender has not seen. */
export const sendService: CreateService = (core) => {
	const { card } = core;
	const record = new SendRecord(core);
	const staged = new Map<Caller, Map<string, Uint8Array>>();
	const between = <Result>(steps: Steps<Result>) => inSlices(core.platform.clock, steps);

	function stage({ digest, size, offset, bytes }: CallInput<'card.stage'>, caller: Caller): void {
		const files = staged.get(caller) ?? new Map<string, Uint8Array>();
		staged.set(caller, files);
		if (files.get(digest)?.length !== size) {
			const held = [...staged.values()].flatMap((each) => [...each.values()]);
			const total = held.reduce((sum, file) => sum + file.length, size);
			if (total > CARD_LIMITS.bytes || files.size >= CARD_LIMITS.files)
				throw new InputError('That is more than a card holds.');
			files.set(digest, new Uint8Array(size));
		}
		if (offset + bytes.length > size) throw new InputError('That piece lies outside its file.');
		files.get(digest)?.set(toBytes(bytes), offset);
	}

	function* gather(
		asked: CallInput<'card.commit'>['changes'],
		seen: Card,
		files?: Card
	): Steps<CardChanges> {
		const changes = new Map<string, Uint8Array | undefined>();
		for (const { path: given, was, now } of asked) {
			const path = findPath(seen, given) ?? given;
			if ((yield* digestInSteps(seen.get(path))) !== was) throw new CardChanged(path);
			const bytes = files?.get(now);
			if ((yield* digestInSteps(bytes)) !== now)
				throw new InputError(`${quote(path)} did not arrive whole. Send it again.`);
			changes.set(path, bytes);
			yield;
		}
		// With no note, a file that is added could become the active one at the next boot.
		const next = withChanges(seen, changes);
		const { script, schedule } = card.manifest;
		if (!findPath(next, MANIFEST_PATH) && next.has(script)) {
			const found = readManifest(next);
			const active = { script, schedule: next.has(schedule) ? schedule : found.schedule };
			if (found.script !== script || found.schedule !== active.schedule)
				changes.set(MANIFEST_PATH, writeManifest(active));
		}
		return changes;
	}

	async function put(changes: CardChanges, seen: Card, cause: string, restart = false) {
		const wasActive = card.manifest;
		await card.change(changes, seen);
		if (restart) {
			await core.scripts.loadActive();
			core.restart(cause);
		} else await followCard(core, { before: seen, wasActive }, cause);
		await card.whenSafe();
	}

	async function commit({ changes: asked, restart }: CallInput<'card.commit'>, caller: Caller) {
		const files = staged.get(caller);
		staged.delete(caller);
		await card.refresh();
		const seen = card.files;
		const changes = await between(gather(asked, seen, files));
		const checked = [...changes.keys()].some(
			(path) => !['other', 'page', 'test'].includes(kindOfFile(path))
		);
		const problems: CardProblem[] = checked
			? await between(checkChanges(withChanges(seen, changes), changes))
			: [];
		if (hasErrors(problems)) return { problems, id: '' };
		await put(changes, seen, caller.name, restart);
		if (changes.size === 0) return { problems, id: '' };
		core.log.system('info', `Sent to the card: ${[...changes.keys()].join(', ')}.`, caller.name);
		return { problems, id: record.sent(seen, changes, caller.name) };
	}

	async function takeBack(id: string, cause: string): Promise<void> {
		const { last } = record;
		if (last?.id !== id) throw new InputError('Only the latest Send can be taken back.');
		await card.refresh();
		const seen = card.files;
		const { changes, conflicts } = await between(mergeCards(last.after, last.before, seen));
		const [conflict] = conflicts;
		if (conflict) {
			const sides = describeClash(conflict.clashes, {
				mine: 'The earlier file',
				theirs: 'the present one'
			});
			throw new InputError(
				`${quote(conflict.path)} has been changed since that Send, and taking it back would lose the change.${sides}`
			);
		}
		await put(changes, seen, cause);
		record.undone();
		core.log.system('warning', 'The last Send was taken back.', cause);
	}

	return {
		start() {
			core.wholeCards.onReplaced = (before, changes, cause) =>
				void record.sent(before, changes, cause);
			return record.load();
		},
		callerLeft: (caller) => void staged.delete(caller),
		calls: {
			'card.list': {
				role,
				input: NOTHING,
				async run() {
					await (core.platform.kind === 'browser' ? card.reload() : card.refresh());
					const { files, manifest } = card;
					const listing = await between(listInSteps(files));
					const described = [...listing].map(([path, digest]) => ({
						path,
						digest,
						size: files.get(path)?.length ?? 0
					}));
					return { manifest, files: described, takenBack: record.takenBack };
				}
			},
			'card.readPart': {
				role,
				input: v.object({ path: NAME, digest: NAME, offset: SIZE }),
				async run({ path, digest, offset }) {
					const bytes = card.read(path);
					if (!bytes || (await between(digestInSteps(bytes))) !== digest)
						throw new InputError('The card changed meanwhile. Try again.');
					return toByteString(bytes.subarray(offset, offset + LARGEST_PART));
				}
			},
			'card.stage': {
				role,
				input: v.object({
					digest: NAME,
					size: SIZE,
					offset: SIZE,
					bytes: v.pipe(BYTES, v.maxLength(LARGEST_PART))
				}),
				run: stage
			},
			'card.commit': {
				role,
				input: v.object({ changes: CHANGES, restart: v.optional(v.boolean()) }),
				run: commit
			},
			'card.takeBack': {
				role,
				input: v.object({ id: NAME }),
				run: ({ id }, caller) => takeBack(id, caller.name)
			}
		},
		topics: { 'card.sent': { role, open: () => whenChanged(() => record.describe()) } }
	};
};
