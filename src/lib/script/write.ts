import type { Steps } from '$lib/text/steps';
import { withComments, xmlFile, type Commented } from '$lib/text/xml-comments';
import { attribute, element, escapeText } from '$lib/text/xml-writer';
import type { Attributes } from './attributes';
import type { Device, EmbeddedProduct, Row, Script, Sequence } from './model';
import { SCRIPT_FORMAT } from './read';
import * as schema from './schema';

const ROWS_A_STEP = 100;
/** An edit changes one sequence of perhaps a thousand, and each edit is saved. */
const writtenSequences = new WeakMap<Sequence, string>();

/** The `.ami` text: one row a line, and the same text for the same script, so that it diffs well. */
export function writeScript(script: Script): string {
	const timecode = schema.TIMECODE.write(script.timecode);
	const sections = [
		withComments(script.timecode, timecode && element('timecode', timecode, [], 1)),
		section('inputs', leaves('input', schema.INPUT, script.inputs, 2)),
		section('buttons', leaves('button', schema.BUTTON, script.buttons, 2)),
		section('outputs', leaves('output', schema.OUTPUT, script.outputs, 2)),
		section('variables', leaves('variable', schema.VARIABLE, script.variables, 2)),
		section('devices', script.devices.map(writeDevice)),
		section('groups', leaves('group', schema.GROUP, script.groups, 2)),
		section(
			'sequences',
			script.sequences.map((sequence) => writeSequence(sequence))
		),
		section('products', script.products.map(writeProduct))
	];
	const attributes =
		attribute('format', String(SCRIPT_FORMAT.version)) + schema.SCRIPT.write(script);
	return xmlFile(script, element('script', attributes, sections, 0));
}

/** The same text, with pauses. Each sequence's is remembered, so the last step has only to join them. */
export function* writeScriptInSteps(script: Script): Steps<string> {
	for (const sequence of script.sequences) {
		if (writtenSequences.has(sequence)) continue;
		const lines: string[] = [];
		for (let at = 0; at < sequence.rows.length; at += ROWS_A_STEP) {
			lines.push(
				sequence.rows
					.slice(at, at + ROWS_A_STEP)
					.map(writeRow)
					.join('')
			);
			yield;
		}
		writeSequence(sequence, lines);
	}
	yield;
	return writeScript(script);
}

function section(name: string, children: string[]): string {
	return children.length === 0 ? '' : element(name, '', children, 1);
}

function leaves<Model extends object>(
	name: string,
	attributes: Attributes<Model>,
	items: readonly (Model & Commented)[],
	depth: number
): string[] {
	return items.map((item) => withComments(item, element(name, attributes.write(item), [], depth)));
}

function writeDevice(device: Device): string {
	const children = [
		...leaves('setting', schema.SETTING, device.settings, 3),
		...leaves('binding', schema.BINDING, device.bindings, 3),
		...leaves('media', schema.MEDIA, device.media, 3),
		...(device.definitions
			? [`      <definitions>${escapeText(device.definitions)}</definitions>\n`]
			: [])
	];
	return withComments(device, element('device', schema.DEVICE.write(device), children, 2));
}

/** `rows` are their lines, if those have been written already. */
function writeSequence(sequence: Sequence, rows?: string[]): string {
	let written = writtenSequences.get(sequence);
	if (written === undefined) {
		const children = [
			...leaves('param', schema.PARAM, sequence.params, 3),
			...leaves('local', schema.LOCAL, sequence.locals, 3),
			...leaves('trigger', schema.TRIGGER, sequence.triggers, 3),
			...leaves('marker', schema.MARKER, sequence.markers, 3),
			...leaves('hide', schema.HIDDEN_GROUP, sequence.hiddenGroups, 3),
			...(rows ?? sequence.rows.map(writeRow))
		];
		written = withComments(
			sequence,
			element('sequence', schema.SEQUENCE.write(sequence), children, 2)
		);
		writtenSequences.set(sequence, written);
	}
	return written;
}

function writeRow(row: Row): string {
	const data = row.data.map((cell, index) => cell && attribute(`data${index + 1}`, cell)).join('');
	const attributes = schema.ROW_HEAD.write(row) + data + schema.ROW_TAIL.write(row);
	return withComments(row, element('event', attributes, [], 3));
}

function writeProduct(product: EmbeddedProduct): string {
	const plain = !/\]\]>|[^\P{Cc}\n\t]/u.test(product.xml);
	const body = plain ? `<![CDATA[${product.xml}]]>` : escapeText(product.xml);
	return withComments(product, `    <product${schema.PRODUCT.write(product)}>${body}</product>\n`);
}
