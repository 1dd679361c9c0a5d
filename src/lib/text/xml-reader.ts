import { SaxesParser } from 'saxes';
import { decodeText } from './decode';
import { InputError, messageOf, quote } from './problem';
import { atOnce, type Steps } from './steps';

/** Element and attribute names are in lower case, since our formats ignore their case. */
export interface XmlElement {
	name: string;
	attributes: Map<string, string>;
	children: XmlElement[];
	/** The element's own text, untrimmed. */
	text: string;
	line: number;
	/** The root has all of the file's comments, each with the line on which it begins. */
	comments?: { line: number; text: string }[];
}

export interface XmlLimits {
	bytes: number;
	elements: number;
}

/** Offered each element as it ends. One that it takes is left out of the tree, to save memory. */
export type TakeElement = (element: XmlElement, parent: XmlElement) => boolean;

const DEEPEST = 32;
const CHARACTERS_IN_A_STEP = 8192;
const MEGABYTE = 1024 * 1024;

/** Refuses a file by its size alone, so that a caller can do so before it reads the file. */
export function checkSize(size: number, limit: number): void {
	if (size <= limit) return;
	throw new InputError(
		`The file holds ${Math.ceil(size / MEGABYTE)} MB; the limit is ${limit / MEGABYTE} MB.`,
		1
	);
}

/** Parses well-formed XML into a tree, or throws an `InputError`. Entities are never expanded. */
export function parseXml(
	source: Uint8Array | string,
	limits: XmlLimits,
	take?: TakeElement
): XmlElement {
	return atOnce(parseXmlInSteps(source, limits, take));
}

export function* parseXmlInSteps(
	source: Uint8Array | string,
	limits: XmlLimits,
	take?: TakeElement
): Steps<XmlElement> {
	checkSize(source.length, limits.bytes);
	const text = withoutDeclaration(typeof source === 'string' ? source : decodeText(source));
	if (!/\S/.test(text)) throw new InputError('The file is empty.', 1);

	const parser = new SaxesParser();
	const open: XmlElement[] = [];
	const comments: XmlElement['comments'] = [];
	let root: XmlElement | undefined;
	let closed: XmlElement | undefined;
	let count = 0;
	let childless = false;
	let tagLine = 1;
	const addText = (more: string) => {
		const element = open.at(-1);
		if (element && (childless || /\S/.test(more))) element.text += more;
	};

	parser.on('opentagstart', () => {
		// The parser has read one character past the name, and that may have been a line end.
		tagLine = parser.line - (parser.column === 0 ? 1 : 0);
		if (++count > limits.elements) {
			throw new InputError(
				`The file has more than the limit of ${limits.elements} elements.`,
				tagLine
			);
		}
		if (open.length >= DEEPEST) {
			throw new InputError(`Elements nest deeper than the limit of ${DEEPEST}.`, tagLine);
		}
	});
	parser.on('opentag', (tag) => {
		const attributes = foldAttributes(tag.attributes, tagLine);
		const name = tag.name.toLowerCase();
		const element: XmlElement = { name, attributes, children: [], text: '', line: tagLine };
		childless = true;
		open.push(element);
		root ??= element;
	});
	parser.on('closetag', () => {
		closed = open.pop();
		childless = false;
		const parent = open.at(-1);
		if (closed && parent && !take?.(closed, parent)) parent.children.push(closed);
	});
	parser.on('text', addText);
	parser.on('cdata', addText);
	parser.on('comment', (text) => {
		const line = parser.line - text.split('\n').length + 1;
		if (comments.push({ line, text }) > limits.elements)
			throw new InputError(
				`The file has more than the limit of ${limits.elements} comments.`,
				line
			);
	});
	parser.on('doctype', (doctype) => {
		if (!/<!ENTITY/i.test(doctype)) return;
		const line = parser.line - doctype.split('\n').length + 1;
		throw new InputError(
			'The DOCTYPE declares an entity. Entities are not allowed; remove it.',
			line
		);
	});
	// Errors are caught rather than handled: with an eighth handler, V8 runs the parser four times slower.
	try {
		for (let at = 0; at < text.length; at += CHARACTERS_IN_A_STEP) {
			yield;
			parser.write(text.slice(at, at + CHARACTERS_IN_A_STEP));
		}
		parser.close();
	} catch (error) {
		if (error instanceof InputError) throw error;
		refuseBareAmpersand(text, parser.position);
		const cause = messageOf(error).replace(/^\d+:\d+: |\.$/g, '');
		const unclosed = cause === 'unexpected close tag' ? closed : undefined;
		throw malformed(cause, text, parser.line, unclosed);
	}

	if (!root) throw new InputError('The file has no XML element.', 1);
	return { ...root, comments };
}

/** The text is decoded already, and editors often leave blank lines above the declaration. */
function withoutDeclaration(text: string): string {
	return text.replace(/^\s*<\?xml\s[^>]*\?>/i, (declaration) => declaration.replace(/[^\n]/g, ''));
}

function foldAttributes(written: Record<string, string>, line: number): Map<string, string> {
	const attributes = new Map<string, string>();
	for (const name in written) {
		if (name === 'xmlns' || name.includes(':')) continue;
		const key = name.toLowerCase();
		if (attributes.has(key))
			throw new InputError(`The attribute ${quote(name)} is given twice.`, line);
		attributes.set(key, written[name] ?? '');
	}
	return attributes;
}

/** The parser takes all up to the next `;` for an entity's name, and so would blame a later line. */
function refuseBareAmpersand(text: string, end: number): void {
	const ampersands = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<[?!][^>]*|(&)(?!#?\w+;)/gs;
	for (const found of text.matchAll(ampersands)) {
		if (found.index >= end) return;
		if (!found[1]) continue;
		const line = text.slice(0, found.index).split('\n').length;
		throw malformed('an & that begins no entity', text, line);
	}
}

function malformed(cause: string, text: string, line: number, unclosed?: XmlElement): InputError {
	const atFault = (text.split('\n', line).at(-1) ?? '').trim();
	const place = atFault ? ` in ${quote(atFault)}` : '';
	let cure = '';
	if (unclosed) cure = ` <${unclosed.name}> from line ${unclosed.line} is still open.`;
	else if (/disallowed|entity/.test(cause)) cure = ' In a value, write < as &lt; and & as &amp;.';
	return new InputError(`The XML is not well formed: ${cause}${place}.${cure}`, line);
}
