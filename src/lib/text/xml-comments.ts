import type { XmlElement } from './xml-reader';
import { XML_DECLARATION } from './xml-writer';

// A file's XML comments ride on the items that they describe, so that saving it keeps them.

export interface Commented {
	/** Where the element stood in the file that it was read from. */
	line?: number;
	/** The XML comments above it, or on its line. The name is fixed: schedules carry it over sockets. */
	remarks?: string[];
}

export interface CommentedFile extends Commented {
	/** The XML comments that follow the last element. */
	closingRemarks?: string[];
}

/** Gives each of the file's comments to the first item of its model that is not above it. */
export function attachComments(model: CommentedFile, { comments = [] }: XmlElement): void {
	if (comments.length === 0) return;
	const items = collectPlaced(model, []).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
	let next = 0;
	for (const { line, text } of comments) {
		while ((items[next]?.line ?? Infinity) < line) next++;
		const item = items[next];
		if (item) (item.remarks ??= []).push(text);
		else (model.closingRemarks ??= []).push(text);
	}
}

function collectPlaced(part: object, found: Commented[]): Commented[] {
	if ('line' in part && typeof part.line === 'number') found.push(part as Commented);
	for (const inner of Object.values(part))
		if (typeof inner === 'object' && inner !== null) collectPlaced(inner, found);
	return found;
}

function commentLines(remarks: readonly string[] = [], indent = ''): string {
	return remarks.map((text) => `${indent}<!--${text.replace(/-(?=-|$)/g, '- ')}-->\n`).join('');
}

/** An element's lines, below its item's comments. */
export function withComments({ remarks }: Commented, written: string): string {
	return remarks ? commentLines(remarks, /^ */.exec(written)?.[0]) + written : written;
}

/** A whole file: the declaration, and the root element between its comments. */
export function xmlFile(model: CommentedFile, root: string): string {
	return `${XML_DECLARATION}\n${withComments(model, root)}${commentLines(model.closingRemarks)}`;
}
