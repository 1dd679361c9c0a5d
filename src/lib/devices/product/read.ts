import { openXmlFile, type FileFormat } from '$lib/text/file-format';
import { suggestion } from '$lib/text/names';
import { problemFrom, quote, type Problem } from '$lib/text/problem';
import { attachComments } from '$lib/text/xml-comments';
import type { XmlElement } from '$lib/text/xml-reader';
import { parseBoolean } from '$lib/values/parse';
import { PRODUCT, type ProductNode } from './model';
import { ownSpelling, type AnyNode, type Shape } from './shape';

export const PRODUCT_FORMAT: FileFormat = {
	root: 'product',
	noun: 'product file',
	version: 1,
	limits: { bytes: 2 * 1024 * 1024, elements: 50_000 }
};

/** Elements that only group others, and mean nothing themselves. */
const GROUPS = 'protocols port_options ports framing';
/** Fields in which a space at either end is part of the value. */
const SPACED = ['regexp', 'replace'];

/** Reads the file's structure. What the text in it means is for `compileProduct`. */
export function readProduct(source: Uint8Array | string): {
	product?: ProductNode;
	problems: Problem[];
} {
	const problems: Problem[] = [];
	try {
		const root = openXmlFile(source, PRODUCT_FORMAT);
		root.attributes.delete('format');
		const product = readNode(root, PRODUCT, problems) as ProductNode;
		attachComments(product, root);
		return { product, problems };
	} catch (error) {
		return { problems: [problemFrom(error)] };
	}
}

const spellingKey = (name: string) => name.replace(/[_-]/g, '');

function spells(spellings: string | undefined, name: string): boolean {
	return spellingKey(` ${spellings ?? ''} `).includes(` ${spellingKey(name)} `);
}

/** Attributes count as children, so that either may be written. */
function partsOf(element: XmlElement): XmlElement[] {
	const attributes = Array.from(element.attributes, ([name, text]): XmlElement => {
		return { name, text, attributes: new Map(), children: [], line: element.line };
	});
	return [...attributes, ...element.children];
}

function readNode(element: XmlElement, shape: Shape, problems: Problem[]): AnyNode {
	const fields = Object.fromEntries(Object.keys(shape.fields).map((field) => [field, '']));
	const lines: Record<string, number> = {};
	const lists = Object.entries(shape.lists).map(([name, of]) => {
		return { name, of, nodes: new Array<AnyNode>() };
	});
	const report = (severity: Problem['severity'], message: string, line: number) =>
		void problems.push({ severity, message, line });

	function readField(field: string, part: XmlElement): void {
		const isFlag = shape.flags?.includes(field);
		const text = tidy(part.text, field) || (isFlag ? 'true' : field === 'replace' ? '""' : '');
		if (field in lines) {
			report('error', `<${element.name}> has ${quote(part.name)} twice.`, part.line);
		} else if (isFlag && parseBoolean(text) === undefined) {
			report('error', `<${part.name}> must be true or false, not ${quote(text)}.`, part.line);
		}
		for (const child of part.children) unknown(child, part, []);
		fields[field] = text;
		lines[field] = part.line;
	}

	function unknown(part: XmlElement, parent: XmlElement, known: string[], fatal = false): void {
		const message = `<${parent.name}> has no ${quote(part.name)}${fatal ? '' : ', so it is ignored'}.`;
		report(fatal ? 'error' : 'warning', message + suggestion(part.name, known), part.line);
	}

	function readList(wrapper: XmlElement, { of, nodes }: (typeof lists)[number]): void {
		const type = of.kind && wrapper.attributes.get('type')?.toLowerCase();
		if (type) {
			wrapper.attributes.delete('type');
			nodes.push(readNode({ ...wrapper, name: type }, of, problems));
			return;
		}
		if (of.content && wrapper.text.trim()) nodes.push(readNode(wrapper, of, problems));
		for (const item of wrapper.children) {
			if (spells(of.tags, item.name)) nodes.push(readNode(item, of, problems));
			else if (spells(of.wrapper, item.name)) readList(item, { name: '', of, nodes });
			// Ignoring a rule or a command would change what is sent.
			else unknown(item, wrapper, of.tags.split(' '), true);
		}
	}

	function readPart(part: XmlElement): void {
		const field = Object.keys(fields).find((key) => spells(shape.fields[key], part.name));
		const wrapped = lists.find(({ of }) => spells(of.wrapper, part.name));
		const listed = lists.filter(({ of }) => spells(of.tags, part.name));
		if (field) readField(field, part);
		else if (wrapped) readList(part, wrapped);
		else if (listed[0] && listed.length === 1) {
			listed[0].nodes.push(readNode(part, listed[0].of, problems));
		} else if (spells(GROUPS, part.name)) partsOf(part).forEach(readPart);
		else {
			const names = [
				...Object.values(shape.fields),
				...lists.map(({ of }) => of.wrapper ?? of.tags)
			];
			unknown(part, element, names.map(ownSpelling));
		}
	}

	partsOf(element).forEach(readPart);
	if (shape.kind) fields[shape.kind] = spellingKey(element.name);
	if (shape.content) fields[shape.content] ||= element.text.trim();
	else if (element.text.trim()) {
		report('warning', `The text ${quote(element.text.trim())} is ignored here.`, element.line);
	}
	const listed = Object.fromEntries(lists.map(({ name, nodes }) => [name, nodes]));
	return { ...fields, ...listed, line: element.line, lines };
}

function tidy(text: string, field: string): string {
	return SPACED.includes(field) && !text.includes('\n') ? text : text.trim();
}
