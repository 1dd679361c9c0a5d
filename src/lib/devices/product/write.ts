import { withComments, xmlFile } from '$lib/text/xml-comments';
import { attribute, element, escapeText } from '$lib/text/xml-writer';
import { PRODUCT, type ProductNode } from './model';
import { PRODUCT_FORMAT } from './read';
import { ownSpelling, type AnyNode, type Shape } from './shape';

/** The file for a product, in our own spellings. */
export function writeProduct(product: ProductNode): string {
	const version = attribute('format', String(PRODUCT_FORMAT.version));
	return xmlFile(product, writeNode(product, PRODUCT, 0, version));
}

function textElement(name: string, attributes: string, text: string, depth: number): string {
	return `${'  '.repeat(depth)}<${name}${attributes}>${escapeText(text)}</${name}>\n`;
}

function writeNode(node: AnyNode, shape: Shape, depth: number, attributes = ''): string {
	const tag = shape.kind ? String(node[shape.kind]) : ownSpelling(shape.tags);
	const given = Object.entries(shape.fields)
		.filter(([field]) => field !== shape.kind && node[field] !== '')
		.map(([field, spellings]) => ({
			field,
			name: ownSpelling(spellings),
			text: String(node[field])
		}));
	const content = given.find(({ field }) => field === shape.content);

	if (shape.compact || (content && given.length === 1)) {
		const written = given
			.filter((part) => part !== content)
			.map(({ name, text }) => attribute(name, text));
		if (content) return textElement(tag, written.join(''), content.text, depth);
		return element(tag, written.join(''), [], depth);
	}

	const fields = given.map(({ name, text }) => textElement(name, '', text, depth + 1));
	const lists = Object.entries(shape.lists).flatMap(([list, of]) => {
		const items = node[list];
		if (!Array.isArray(items) || items.length === 0) return [];
		const write = (level: number) =>
			items.map((item) => withComments(item, writeNode(item, of, level)));
		// A command's messages stand directly inside it.
		if (!of.wrapper || list === 'messages') return write(depth + 1);
		return element(ownSpelling(of.wrapper), '', write(depth + 2), depth + 1);
	});
	return element(tag, attributes, [...fields, ...lists], depth);
}
