import type { Named } from '$lib/engine/compile/symbols';
import {
	findUses,
	isRenamable,
	nameAfterRename,
	nameFault,
	rename
} from '$lib/engine/refactor/rename';
import { describePlace } from '$lib/engine/refactor/search';
import { renamesBetween, type Renamed } from '$lib/script/edit/renames';
import type { Script } from '$lib/script/model';
import { openReferenceAudio } from '$lib/storage/reference-audio';
import { InputError, quote } from '$lib/text/problem';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { askForText, askToConfirm, attempt, counted, type MenuAction } from '$lib/ui/kit';
import { cardRenamer, mentionsOnCard } from './card-uses';

const MOST_USES_LISTED = 8;

function resourceNamed(doc: ShowDocument, name: string): Named {
	const named = doc.checker.symbols.find(name);
	if (!named) throw new InputError(`There is nothing named ${quote(name)}.`);
	return named;
}

/** What is kept under a name apart from the script: the card's files, passwords and reference audio. */
function outsideRenamer(doc: ShowDocument, { kind }: Pick<Named, 'kind'>) {
	const renameOnCard = cardRenamer(doc.card);
	return (from: string, to: string) =>
		Promise.all([
			renameOnCard(from, to),
			kind === 'device' && doc.card.controller.call('secret.copy', { from, to }),
			kind === 'sequence' && openReferenceAudio(doc.showId).rename(from, to)
		]);
}

/** Renames it and every use, in the script and on the card, as one edit. Throws an `InputError`. */
export function renameResource(doc: ShowDocument, name: string, typed: string): void {
	const target = resourceNamed(doc, name);
	const [from, to] = [target.name, nameAfterRename(target, typed.trim())];
	if (from === to) return;
	const renameOutside = outsideRenamer(doc, target);
	doc.replace(`rename ${from}`, rename(doc.script, doc.checker.symbols, target, typed.trim()), {
		outside: (applied) =>
			void attempt(() => (applied ? renameOutside(from, to) : renameOutside(to, from)))
	});
}

/** Puts back an earlier script, and takes back on the card what has been renamed since. */
export function restoreScript(doc: ShowDocument, script: Script): Renamed[] {
	const renames = renamesBetween(doc.script, script);
	const steps = renames.map((renamed) => ({ ...renamed, run: outsideRenamer(doc, renamed) }));
	const outside = (applied: boolean) =>
		Promise.all(
			applied
				? steps.map(({ run, from, to }) => run(from, to))
				: steps.toReversed().map(({ run, from, to }) => run(to, from))
		);
	doc.replace('restore version', script, {
		outside: (applied) => void attempt(() => outside(applied))
	});
	return renames;
}

/** As `renameResource`, by its place. One that has no name, or another's, has no uses to rename. */
export function renameAt(
	doc: ShowDocument,
	list: 'sequences' | 'variables',
	index: number,
	typed: string
): void {
	const { symbols } = doc.checker;
	const old = doc.script[list][index]?.name ?? '';
	const holder = symbols.find(old);
	if (holder?.index === index && `${holder.kind}s` === list && isRenamable(holder))
		return renameResource(doc, old, typed);
	const fault = nameFault(typed.trim(), symbols);
	if (fault) throw new InputError(fault);
	doc.edit('rename', (draft) => Object.assign(draft[list][index] ?? {}, { name: typed.trim() }));
}

export async function askToRename(doc: ShowDocument, name: string): Promise<void> {
	const target = resourceNamed(doc, name);
	const typed = await askForText({
		title: `Rename ${target.kind}`,
		label: 'Name',
		value: target.name,
		hint: 'Every row, trigger, schedule, panel, web page and show test that uses it follows.',
		action: 'Rename',
		validate: (text) => nameFault(nameAfterRename(target, text), doc.checker.symbols, target)
	});
	if (typed !== undefined) renameResource(doc, name, typed);
}

function usesOf(doc: ShowDocument, name: string) {
	const target = doc.checker.symbols.find(name);
	return target ? findUses(doc.script, doc.checker.symbols, target) : [];
}

export function showUses(doc: ShowDocument, name: string): void {
	doc.workspace.results = {
		title: `Uses of ${name}`,
		find: () => usesOf(doc, name),
		mentions: () => mentionsOnCard(doc.card, name)
	};
	doc.workspace.showTab('results');
}

/** Whether to go ahead. It asks only if the resource is in use, and then says where. */
export async function confirmDelete(doc: ShowDocument, name: string): Promise<boolean> {
	const self = doc.checker.symbols.find(name);
	const places = usesOf(doc, name).filter(
		({ index }) => self?.kind !== 'sequence' || index !== self.index
	);
	const mentions = name ? mentionsOnCard(doc.card, name) : [];
	const count = places.length + mentions.length;
	if (count === 0) return true;
	const listed = places.slice(0, MOST_USES_LISTED).map((place) => {
		const { where, what } = describePlace(doc.script, place);
		return what ? `${where}: ${what}` : where;
	});
	const details = [...listed, ...mentions].slice(0, MOST_USES_LISTED);
	return askToConfirm({
		title: `Delete ${name}?`,
		message: `It is used in ${counted(count, 'place')}, which will no longer work:`,
		details: count > details.length ? [...details, `and ${count - details.length} more`] : details,
		action: 'Delete anyway',
		danger: true
	});
}

export function nameActions(doc: ShowDocument, name: string): MenuAction[] {
	const target = doc.checker.symbols.find(name);
	return [
		{
			label: 'Rename…',
			disabled: !target || !isRenamable(target),
			run: () => askToRename(doc, name)
		},
		{ label: 'Find uses', disabled: !target, run: () => showUses(doc, name) },
		{
			label: 'Watch',
			disabled: !target,
			run() {
				doc.workspace.addWatch(name);
				doc.workspace.showTab('watches');
			}
		}
	];
}
