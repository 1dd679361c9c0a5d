import { openXmlFileInSteps, type FileFormat } from '$lib/text/file-format';
import { suggestion } from '$lib/text/names';
import { quote, type Problem } from '$lib/text/problem';
import { atOnce, type Steps } from '$lib/text/steps';
import { attachComments } from '$lib/text/xml-comments';
import type { XmlElement } from '$lib/text/xml-reader';
import type { Attributes } from './attributes';
import { newDevice, newScript, newSequence } from './create';
import { fillDefaults } from './defaults';
import type { Device, EmbeddedProduct, Row, Script, Sequence } from './model';
import * as schema from './schema';

export const SCRIPT_FORMAT: FileFormat = {
	root: 'script',
	noun: 'script',
	version: 1,
	limits: { bytes: 96 * 1024 * 1024, elements: 1_000_000 }
};
export const MOST_DATA_CELLS = 64;

type Readers = Record<string, (element: XmlElement) => unknown>;

/** A sequence's rows. They are read as the file is parsed, since there may be a million. */
interface ReadRows {
	rows: Row[];
	problems: Problem[];
}

/**
 * Reads an `.ami` file. A file that is no script at all throws an `InputError`. `problems` are the
 * elements and attributes that could not be kept; what the script means is the compiler's to check.
 */
export function readScript(source: Uint8Array | string): { script: Script; problems: Problem[] } {
	return atOnce(readScriptInSteps(source));
}

export function* readScriptInSteps(
	source: Uint8Array | string
): Steps<{ script: Script; problems: Problem[] }> {
	const rowsOf = new Map<XmlElement, ReadRows>();
	const root = yield* openXmlFileInSteps(source, SCRIPT_FORMAT, (element, parent) => {
		if (element.name !== 'event' || parent.name !== 'sequence') return false;
		const read = rowsOf.get(parent) ?? { rows: [], problems: [] };
		if (read.rows.push(readRow(element, read.problems)) === 1) rowsOf.set(parent, read);
		return true;
	});
	const problems: Problem[] = [];
	const script = newScript(schema.SCRIPT.read(root, problems, (name) => name === 'format'));
	const list = (tag: string, read: Readers[string]) => (parent: XmlElement) =>
		readChildren(parent, problems, { [tag]: read });

	fillDefaults(root);
	readChildren(root, problems, {
		timecode: (element) => (script.timecode = schema.TIMECODE.read(element, problems)),
		inputs: list('input', into(script.inputs, schema.INPUT, problems)),
		buttons: list('button', into(script.buttons, schema.BUTTON, problems)),
		outputs: list('output', into(script.outputs, schema.OUTPUT, problems)),
		variables: list('variable', into(script.variables, schema.VARIABLE, problems)),
		groups: list('group', into(script.groups, schema.GROUP, problems)),
		devices: list('device', (element) => script.devices.push(readDevice(element, problems))),
		sequences: list('sequence', (element) =>
			script.sequences.push(readSequence(element, rowsOf.get(element), problems))
		),
		products: list('product', (element) => script.products.push(readProduct(element, problems)))
	});
	attachComments(script, root);
	return { script, problems };
}

function readChildren(parent: XmlElement, problems: Problem[], readers: Readers): void {
	if (parent.text.trim() !== '') {
		const message = `<${parent.name}> holds stray text: ${quote(parent.text.trim())}.`;
		problems.push({ severity: 'error', message, line: parent.line });
	}
	for (const child of parent.children) {
		if (Object.hasOwn(readers, child.name)) {
			readers[child.name]?.(child);
		} else {
			const hint = suggestion(child.name, Object.keys(readers));
			const message = `<${child.name}> does not belong in <${parent.name}>.${hint}`;
			problems.push({ severity: 'error', message, line: child.line });
		}
	}
}

function into<Model extends object>(
	items: Model[],
	attributes: Attributes<Model>,
	problems: Problem[]
) {
	return (element: XmlElement) => {
		items.push(attributes.read(element, problems));
		readChildren(element, problems, {});
	};
}

function readDevice(element: XmlElement, problems: Problem[]): Device {
	const device = newDevice(schema.DEVICE.read(element, problems));
	readChildren(element, problems, {
		setting: into(device.settings, schema.SETTING, problems),
		binding: into(device.bindings, schema.BINDING, problems),
		media: into(device.media, schema.MEDIA, problems),
		definitions: ({ text }) => (device.definitions = text.trim())
	});
	return device;
}

function readSequence(
	element: XmlElement,
	read: ReadRows | undefined,
	problems: Problem[]
): Sequence {
	const sequence = newSequence(schema.SEQUENCE.read(element, problems));
	const firstProblem = problems.length;
	readChildren(element, problems, {
		param: into(sequence.params, schema.PARAM, problems),
		local: into(sequence.locals, schema.LOCAL, problems),
		trigger: into(sequence.triggers, schema.TRIGGER, problems),
		marker: into(sequence.markers, schema.MARKER, problems),
		hide: into(sequence.hiddenGroups, schema.HIDDEN_GROUP, problems),
		// Read already, but named here so that a misspelt one gets its hint.
		event: () => {}
	});
	sequence.rows = read?.rows ?? [];
	for (const problem of read?.problems ?? []) problems.push(problem);
	if (sequence.disabled) softenFrom(firstProblem, problems);
	return sequence;
}

function readRow(element: XmlElement, problems: Problem[]): Row {
	const data: string[] = [];
	const firstProblem = problems.length;
	const row = schema.ROW.read(element, problems, (name, value) => {
		const number = name.startsWith('data') ? Number(name.slice(4)) : 0;
		if (!Number.isInteger(number) || number < 1 || number > MOST_DATA_CELLS) return false;
		if (value.trim() === '') return true;
		while (data.length < number) data.push('');
		data[number - 1] = value.trim();
		return true;
	});
	readChildren(element, problems, {});
	if (row.disabled) softenFrom(firstProblem, problems);
	// A copy has no spare capacity.
	return { data: data.slice(), ...row };
}

/** What is disabled never stops a show, but the user should know of anything that was not kept. */
function softenFrom(first: number, problems: Problem[]): void {
	for (const problem of problems.slice(first)) problem.severity = 'warning';
}

function readProduct(element: XmlElement, problems: Problem[]): EmbeddedProduct {
	return { ...schema.PRODUCT.read(element, problems), xml: element.text };
}
