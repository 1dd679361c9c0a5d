import { escapeText } from '$lib/text/xml-writer';

// A show's other files name its resources too.

const exactly = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** The lines, from 1, on which the name stands as a word of its own. */
export function linesMentioning(text: string, name: string): number[] {
	const pattern = new RegExp(`(?<![\\p{L}\\d_])${exactly(name)}(?![\\p{L}\\d_])`, 'iu');
	return text.split('\n').flatMap((line, index) => (pattern.test(line) ? index + 1 : []));
}

/** Renames where a show test's verb takes a name. Strings and comments stay as they are. */
export function renameInTest(text: string, from: string, to: string): string {
	const verb = String.raw`^[ \t]*(?:\d\S*[ \t]+(?:set|press|receive|expect)|simulate)[ \t]+`;
	const pattern = new RegExp(
		String.raw`(${verb}(?:[^\s"\[]+\[)?)${exactly(from)}(?=[\s.=[\]]|$)`,
		'gim'
	);
	return text
		.replace(pattern, (_, before: string) => before + to)
		.replace(
			/^([ \t]*\d\S*[ \t]+command[ \t]+)(.*)/gim,
			(_, before: string, command: string) => before + renameInCommand(command, from, to)
		);
}

/** A V Series command is its fields, then a code of two letters. Only its first field may quote a name. */
function renameInCommand(command: string, from: string, to: string): string {
	const start = String.raw`(?<=^"?|[|[]\s*)`;
	const end = String.raw`(?=[.[\]]|"?\s*(?:\||[a-z]{2}\s*(?:#|$)))`;
	const pattern = new RegExp(
		String.raw`(${start}${exactly(from)}${end})|(?!^)"(?:[^"\\]|\\.)*"|#.*`,
		'gi'
	);
	return command.replace(pattern, (found, name?: string) => (name ? to : found));
}

/** Renames where a web page's script reads a value, or hands a name to a function. */
export function renameInPage(page: string, from: string, to: string): string {
	const functions = '(?:start|pause|reset)sequence|stoploop|sequencestate|setvariable|setoutput';
	const opening = String.raw`(?:\$_ENV\s*\[|\b(?:${functions})\s*\()\s*(["'])(?:[^"'[]+\[)?`;
	const pattern = new RegExp(String.raw`(${opening})${exactly(from)}(?=\2|[.[\]])`, 'gi');
	const spelled = (mark: string) => to.replace(new RegExp(`[${mark}\\\\]`, 'g'), '\\$&');
	return page.replace(/<\?[^]*?(?:\?>|$)/g, (block) =>
		block.replace(pattern, (_, before: string, mark: string) => before + spelled(mark))
	);
}

/** The target of a button that turns the page is a page's name, and stays. */
export function renameInPanel(xml: string, from: string, to: string): string {
	return xml.replace(/<[^<]*/g, (tag) =>
		/\saction\s*=\s*["']\s*page\s*["']/i.test(tag)
			? tag
			: renameInAttributes(tag, ['target'], from, to)
	);
}

/** Renames in those attributes of a schedule or panel that hold a name. */
export function renameInAttributes(
	xml: string,
	attributes: readonly string[],
	from: string,
	to: string
): string {
	const name = exactly(escapeText(from));
	const pattern = new RegExp(
		String.raw`(\s(?:${attributes.join('|')})\s*=\s*(["'])(?:[^"'[]+\[)?)${name}(?=\2|[.[\]])`,
		'gi'
	);
	return xml.replace(
		pattern,
		(_, before: string, mark: string) =>
			before + escapeText(to).replaceAll(mark, mark === '"' ? '&quot;' : '&apos;')
	);
}
