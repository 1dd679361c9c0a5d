import { diffArrays } from 'diff';
import type { Attributes } from '../attributes';
import type { Device, Row, Script, Sequence } from '../model';
import * as schema from '../schema';

export interface DiffLine {
	/** `gap` stands for a run of unchanged lines. */
	kind: 'added' | 'removed' | 'same' | 'gap';
	text: string;
}

export interface DiffSection {
	title: string;
	change: 'added' | 'removed' | 'changed';
	lines: DiffLine[];
}

const CONTEXT = 2;
/** Past this many differences in one section, matching them up takes too long to be worth it. */
const MOST_MATCHED = 1000;

/** What differs between two scripts, a section for each sequence, device and list. */
export function compareScripts(before: Script, after: Script): DiffSection[] {
	const [older, newer] = [outline(before), outline(after)];
	const sections: DiffSection[] = [];
	for (const title of new Set([...newer.keys(), ...older.keys()])) {
		const [was, is] = [older.get(title), newer.get(title)];
		const lines = compareLines(was ?? [], is ?? []);
		if (lines.length > 0)
			sections.push({ title, change: !was ? 'added' : !is ? 'removed' : 'changed', lines });
	}
	const order = (one: Script, other: Script) => {
		const shared = new Set(other.sequences.map(({ name }) => name));
		return one.sequences.map(({ name }) => name).filter((name) => shared.has(name));
	};
	const moved = compareLines(order(before, after), order(after, before));
	if (moved.length > 0)
		sections.push({ title: 'Order of sequences', change: 'changed', lines: moved });
	return sections;
}

function compareLines(before: string[], after: string[]): DiffLine[] {
	if (before.length === after.length && before.every((line, index) => line === after[index]))
		return [];
	const parts = diffArrays(before, after, { maxEditLength: MOST_MATCHED }) ?? [
		{ removed: true, added: false, value: before },
		{ removed: false, added: true, value: after }
	];
	return parts.flatMap(({ added, removed, value }, index) => {
		const kind = added ? 'added' : removed ? 'removed' : 'same';
		const lines = value.map((text): DiffLine => ({ kind, text }));
		const head = index === 0 ? 0 : CONTEXT;
		const tail = index === parts.length - 1 ? 0 : CONTEXT;
		const hidden = lines.length - head - tail;
		if (kind === 'same' && hidden > 1)
			lines.splice(head, hidden, { kind: 'gap', text: `${hidden} unchanged` });
		return lines;
	});
}

function outline(script: Script): Map<string, string[]> {
	const sections = new Map([
		['Script', fields(schema.SCRIPT, script)],
		['Timecode', fields(schema.TIMECODE, script.timecode)],
		['Inputs', listed(schema.INPUT, script.inputs)],
		['Buttons', listed(schema.BUTTON, script.buttons)],
		['Outputs', listed(schema.OUTPUT, script.outputs)],
		['Variables', listed(schema.VARIABLE, script.variables)],
		['Groups', listed(schema.GROUP, script.groups)]
	]);
	// Two things may wrongly share a name.
	const add = (title: string, lines: string[]) =>
		sections.set(title, (sections.get(title) ?? []).concat(lines));
	for (const device of script.devices) add(`Device ${device.name}`, deviceLines(device));
	for (const sequence of script.sequences)
		add(`Sequence ${sequence.name}`, sequenceLines(sequence));
	for (const product of script.products)
		add(`Product file ${product.name}`, product.xml.split('\n'));
	return sections;
}

function deviceLines(device: Device): string[] {
	return [
		...fields(schema.DEVICE, device),
		...listed(schema.SETTING, device.settings, 'Setting '),
		...listed(schema.BINDING, device.bindings, 'Binding '),
		...listed(schema.MEDIA, device.media, 'Media ')
	];
}

function sequenceLines(sequence: Sequence): string[] {
	return [
		...fields(schema.SEQUENCE, sequence),
		...listed(schema.PARAM, sequence.params, 'Parameter '),
		...listed(schema.LOCAL, sequence.locals, 'Local '),
		...listed(schema.TRIGGER, sequence.triggers, 'Trigger '),
		...listed(schema.MARKER, sequence.markers, 'Marker '),
		...listed(schema.HIDDEN_GROUP, sequence.hiddenGroups, 'Hidden '),
		...sequence.rows.map(describeRow)
	];
}

/** `lblEnd: 00:00:02.00  Pulse  outDoors, 00:00:00.15  // Open up` */
export function describeRow(row: Row): string {
	return [
		row.disabled && '(disabled)',
		row.label && `${row.label}:`,
		row.time,
		row.device,
		row.event,
		row.data.join(', '),
		row.group && `[${row.group}]`,
		row.comment && `// ${row.comment}`
	]
		.filter(Boolean)
		.join('  ');
}

function fields<Model extends object>(
	attributes: Attributes<Model>,
	item: NoInfer<Model>
): string[] {
	const lines = [];
	for (const key in attributes.fields) {
		const { always, fallback } = attributes.fields[key];
		if (always || item[key] !== fallback) lines.push(`${key}: ${String(item[key])}`);
	}
	return lines;
}

function listed<Model extends object>(
	attributes: Attributes<Model>,
	items: NoInfer<Model>[],
	prefix = ''
): string[] {
	return items.map((item) => prefix + fields(attributes, item).join(', '));
}
