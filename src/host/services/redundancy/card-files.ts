import type { Card } from '$lib/card/card';
import { conflictPath, describeClash, isKeptAside, mergeFile, mergesByPart } from '$lib/card/merge';
import { mediaNameOf } from '$lib/media/files';
import { followCard } from '$lib/runtime/card-switch';
import type { Core } from '$lib/runtime/core';
import { quote } from '$lib/text/problem';
import type { FileSet } from './replica';

const MOST_NAMED = 3;

/** The card, less its media. At a true conflict the master's side stands, and the other is kept beside it. */
export function cardFiles(core: Core): FileSet {
	const { card } = core;
	let view: { of: Card; files: Card } | undefined;
	let notes: string[] = [];

	return {
		needsJournal: true,
		keepsBase: mergesByPart,
		files() {
			if (view?.of !== card.files)
				view = {
					of: card.files,
					files: new Map([...card.files].filter(([path]) => !mediaNameOf(path)))
				};
			return view.files;
		},
		async settle(differences, { leads, strangers }) {
			const changes = new Map<string, Uint8Array | undefined>();
			const names = leads
				? { mine: 'The master', theirs: 'the standby' }
				: { mine: 'The standby', theirs: 'the master' };
			notes = [];
			for (const { path, by, read } of differences) {
				// A spare script from the standby's earlier life could become the active one.
				if (by === 'mine' && (!strangers || isKeptAside(path))) continue;
				const versions = await read();
				if (by === 'theirs') {
					changes.set(path, versions.theirs);
					continue;
				}
				const { bytes, clashes } = mergeFile(path, versions, leads ? 'mine' : 'theirs');
				if (bytes !== versions.mine) changes.set(path, bytes);
				const lost = clashes && (leads ? versions.theirs : versions.mine);
				if (!lost) continue;
				const kept = conflictPath(path, lost);
				changes.set(kept, lost);
				notes.push(
					`The standby's ${quote(path)} is kept as ${quote(kept)}.${describeClash(clashes, names)}`
				);
			}
			return changes;
		},
		async apply(changes, seen) {
			const before = { before: card.files, wasActive: card.manifest };
			await card.change(changes, seen);
			core.log.system(
				'info',
				`Taken from the partner: ${[...changes.keys()].slice(0, 10).join(', ')}.`,
				'redundancy'
			);
			if (notes.length > 0) {
				const text = `The two cards disagreed, and the master's stands. ${notes.slice(0, MOST_NAMED).join(' ')}`;
				core.alerts.happened('pair:conflict', text, 'Redundancy');
			} else if ([...changes].some(([path, bytes]) => bytes && isKeptAside(path))) {
				const text =
					'The partner has set aside one side of a conflict. It is in conflicts/ on the card.';
				core.alerts.happened('pair:conflict', text, 'Redundancy');
			}
			await followCard(core, before, 'redundancy');
		}
	};
}
