import { freeName, nameFault } from '$lib/engine/refactor/rename';
import { makeRoutine } from '$lib/engine/refactor/routine';
import { InputError } from '$lib/text/problem';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { askForText, toast } from '$lib/ui/kit';

/** Turns the selected rows into a Call of a new sequence. */
export async function askToMakeRoutine(doc: ShowDocument): Promise<void> {
	const { sequence, rows } = doc.selection;
	const made = (name: string) => makeRoutine(doc.script, doc.checker.symbols, sequence, rows, name);
	const value = freeName('Routine1', doc.checker.symbols.within(sequence));
	if (doc.sequence?.locked) throw new InputError('This sequence is locked.');
	// Whatever stands in the way is said before a name is asked for.
	made(value);
	const name = await askForText({
		title: 'Make a routine',
		label: 'Name',
		value,
		hint: 'The selected rows move to a new sequence, and a Call takes their place.',
		action: 'Make routine',
		validate: (text) => nameFault(text, doc.checker.symbols.within(sequence))
	});
	if (name === undefined) return;
	doc.replace('make a routine', made(name), { select: { sequence, rows: rows.slice(0, 1) } });
	toast(`The rows are now in ${name}, which any sequence can Call.`);
}
