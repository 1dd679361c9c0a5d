import { freeName, nameFault } from '$lib/engine/refactor/rename';
import { newSequence } from '$lib/script/create';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { askForText, toast, type MenuItem } from '$lib/ui/kit';
import { confirmDelete, nameActions } from '$lib/ui/resources/actions';
import { reveal } from '$lib/ui/navigation/go';

export async function addSequence(doc: ShowDocument): Promise<void> {
	const name = await askForText({
		title: 'New sequence',
		label: 'Name',
		value: freeName('Sequence1', doc.checker.symbols),
		action: 'Add sequence',
		validate: (text) => nameFault(text, doc.checker.symbols)
	});
	if (name === undefined) return;
	// At the end, since remote commands may call the others by number.
	const index = doc.script.sequences.length;
	doc.edit('add sequence', ({ sequences }) => sequences.push(newSequence({ name })), {
		select: { sequence: index }
	});
	await reveal(doc, { section: 'sequences', index, cell: 'event' });
}

function duplicate(doc: ShowDocument, index: number): void {
	const { sequences } = doc.script;
	const source = sequences[index];
	if (!source) return;
	// The copy must not start running beside its original.
	const triggers = source.triggers.map((trigger) => ({ ...trigger, disabled: true }));
	const copy = {
		...source,
		name: freeName(source.name, doc.checker.symbols),
		autostart: false,
		locked: false,
		triggers
	};
	doc.replace(
		'duplicate sequence',
		{ ...doc.script, sequences: [...sequences, copy] },
		{ select: { sequence: sequences.length } }
	);
	if (source.autostart || triggers.length > 0)
		toast("The copy's triggers and autostart are off until you turn them on.");
}

function move(doc: ShowDocument, index: number, to: number): void {
	doc.edit(
		'move sequence',
		({ sequences }) => sequences.splice(to, 0, ...sequences.splice(index, 1)),
		{ select: { sequence: to } }
	);
}

async function remove(doc: ShowDocument, index: number): Promise<void> {
	const sequence = doc.script.sequences[index];
	if (!sequence || !(await confirmDelete(doc, sequence.name))) return;
	const selected = doc.selection.sequence;
	const sequences = doc.script.sequences.filter((other) => other !== sequence);
	doc.replace(
		`delete ${sequence.name}`,
		{ ...doc.script, sequences },
		{ select: { sequence: selected > index ? selected - 1 : selected, rows: [] } }
	);
}

export function sequenceMenu(doc: ShowDocument, index: number): MenuItem[] {
	const { sequences } = doc.script;
	return [
		...nameActions(doc, sequences[index]?.name ?? ''),
		'separator',
		{ label: 'Duplicate', run: () => duplicate(doc, index) },
		{ label: 'Move up', disabled: index === 0, run: () => move(doc, index, index - 1) },
		{
			label: 'Move down',
			disabled: index === sequences.length - 1,
			run: () => move(doc, index, index + 1)
		},
		'separator',
		{
			label: 'Delete sequence',
			danger: true,
			disabled: sequences[index]?.locked,
			run: () => remove(doc, index)
		}
	];
}
