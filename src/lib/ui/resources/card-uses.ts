import { kindOfFile, type FileKind } from '$lib/card/card';
import {
	linesMentioning,
	renameInAttributes,
	renameInPage,
	renameInPanel,
	renameInTest
} from '$lib/engine/refactor/file-mentions';
import { TaskQueue } from '$lib/runtime/task-queue';
import { decodeText } from '$lib/text/decode';
import type { OpenCard } from '$lib/ui/document/open-card.svelte';

const RENAMERS: Partial<Record<FileKind, typeof renameInTest>> = {
	test: renameInTest,
	schedule: (xml, from, to) => renameInAttributes(xml, ['sequence', 'start', 'stop'], from, to),
	panel: renameInPanel
};

function renamerFor(path: string) {
	return /\.(php|html?)$/i.test(path) ? renameInPage : RENAMERS[kindOfFile(path)];
}

/** `season.xml, line 4`, for each line of a test, schedule, panel or page that has the name. */
export function mentionsOnCard(card: OpenCard, name: string): string[] {
	return [...card.files]
		.filter(([path]) => renamerFor(path))
		.flatMap(([path, bytes]) =>
			linesMentioning(decodeText(bytes), name).map((line) => `${path}, line ${line}`)
		);
}

const queue = new TaskQueue();

/**
 * Renames in the card's tests, schedules, panels and pages, after any rename that is still being written.
 * Called again to undo or redo, it puts back a file's very text, which may have held the other name already.
 */
export function cardRenamer(card: OpenCard): (from: string, to: string) => Promise<void> {
	const last = new Map<string, { before: string; after: string }>();
	return (from, to) =>
		queue.run(async () => {
			for (const path of card.files.keys()) {
				const rename = renamerFor(path);
				if (!rename) continue;
				await card.rewrite(path, (before) => {
					const known = last.get(path);
					const after = known?.after === before ? known.before : rename(before, from, to);
					last.set(path, { before, after });
					return after;
				});
			}
		});
}
