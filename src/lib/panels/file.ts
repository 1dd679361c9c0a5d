import { openXmlFile, type FileFormat } from '$lib/text/file-format';
import { findWord, suggestion } from '$lib/text/names';
import { hasErrors, InputError, listOf, problemFrom, quote, type Problem } from '$lib/text/problem';
import { attachComments, withComments, xmlFile } from '$lib/text/xml-comments';
import type { XmlElement } from '$lib/text/xml-reader';
import { attribute, element } from '$lib/text/xml-writer';
import { fitInside } from './arrange';
import {
	BUTTON_ACTIONS,
	COLORS,
	createPage,
	createPanel,
	createWidget,
	idMaker,
	PANEL_LIMITS,
	THEMES,
	WIDGET_KINDS,
	widgetsOf,
	type Panel,
	type Widget
} from './model';
import { fieldsOf, WIDGETS } from './widgets';

const PANEL_FILE: FileFormat = {
	root: 'panel',
	noun: 'panel',
	version: 1,
	limits: { bytes: 1024 * 1024, elements: PANEL_LIMITS.widgets + PANEL_LIMITS.pages + 1 }
};

const PANEL_FIELDS = [
	'title',
	'published',
	'theme',
	'columns',
	'rows',
	'pin',
	'lockAfter',
	'addresses'
] as const;
const PAGE_FIELDS = ['name', 'image'] as const;
const BOX_FIELDS = ['x', 'y', 'w', 'h'] as const;

const CHOICES: Record<string, readonly string[]> = {
	theme: THEMES,
	action: BUTTON_ACTIONS,
	color: COLORS
};
/** The least value of each attribute that counts cells. */
const CELLS: Record<string, number> = { x: 0, y: 0, w: 1, h: 1, columns: 1, rows: 1 };

/** There is a panel only if the file has no error. */
export function readPanel(source: Uint8Array | string): { panel?: Panel; problems: Problem[] } {
	let root: XmlElement;
	try {
		root = openXmlFile(source, PANEL_FILE);
	} catch (error) {
		return { problems: [problemFrom(error, 1)] };
	}
	const problems: Problem[] = [];
	const refuse = ({ line }: XmlElement, message: string) => {
		problems.push({ severity: 'error', message, line });
		return [];
	};

	root.attributes.delete('format');
	const panel = fill(createPanel({ line: root.line }), PANEL_FIELDS, root, problems);
	const readWidget = (source: XmlElement): Widget[] => {
		const kind = findWord(source.name, WIDGET_KINDS);
		if (!kind) {
			return refuse(
				source,
				`<${source.name}> is not a widget.${suggestion(source.name, WIDGET_KINDS)}`
			);
		}
		const { size, fields } = WIDGETS[kind];
		const blank = createWidget({ kind, ...size, line: source.line });
		return [fitInside(fill(blank, ['id', ...BOX_FIELDS, ...fields], source, problems), panel)];
	};
	const pages = root.children.flatMap((source, index) => {
		if (source.name !== 'page') return refuse(source, `Put <${source.name}> inside a <page>.`);
		const page = createPage({
			name: `Page ${index + 1}`,
			line: source.line,
			widgets: source.children.flatMap(readWidget)
		});
		return [fill(page, PAGE_FIELDS, source, problems)];
	});
	if (pages.length > 0) panel.pages = pages;
	attachComments(panel, root);
	const extra = pages[PANEL_LIMITS.pages];
	if (extra) {
		const message = `The panel has ${pages.length} pages, and ${quote(extra.name)} is past the ${PANEL_LIMITS.pages} that its bar and the designer are made for. Split it into several panels.`;
		problems.push({ severity: 'warning', message, line: extra.line });
	}

	const [newId, given] = [idMaker(panel), new Set([''])];
	for (const widget of widgetsOf(panel)) {
		if (given.has(widget.id)) widget.id = newId();
		given.add(widget.id);
	}
	return hasErrors(problems) ? { problems } : { panel, problems };
}

/** Each attribute is read as the type of the default that it replaces. */
function fill<Item extends object>(
	item: Item,
	names: readonly (keyof Item & string)[],
	source: XmlElement,
	problems: Problem[]
): Item {
	for (const [written, text] of source.attributes) {
		try {
			const name = findWord(written, names);
			if (!name) {
				throw new InputError(
					`<${source.name}> has no attribute ${quote(written)}.${suggestion(written, names)}`
				);
			}
			Object.assign(item, { [name]: readValue(name, text.trim(), item[name]) });
		} catch (error) {
			problems.push(problemFrom(error, source.line));
		}
	}
	return item;
}

function readValue(name: string, text: string, fallback: unknown): unknown {
	const refuse = (expected: string): never => {
		throw new InputError(`The ${name} ${quote(text)} is not ${expected}.`);
	};
	const [choices, least] = [CHOICES[name], CELLS[name]];
	if (choices) return findWord(text, choices) ?? refuse(listOf(choices));
	if (typeof fallback === 'boolean') {
		if (/^(true|on|yes|1)$/i.test(text)) return true;
		return /^(false|off|no|0)$/i.test(text) ? false : refuse('true or false');
	}
	if (typeof fallback !== 'number') return text;
	const number = text === '' ? NaN : Number(text);
	if (least === undefined) return Number.isFinite(number) ? number : refuse('a number');
	const fits = Number.isInteger(number) && number >= least && number <= PANEL_LIMITS.cells;
	return fits ? number : refuse(`a whole number from ${least} to ${PANEL_LIMITS.cells}`);
}

/** One widget a line, written the same way each time. */
export function writePanel(panel: Panel): string {
	const written = <Item>(item: Item, names: readonly (keyof Item & string)[], blank?: Item) =>
		names
			.filter((name) => item[name] !== '' && item[name] !== blank?.[name])
			.map((name) => attribute(name, String(item[name])))
			.join('');
	const writeWidget = (widget: Widget) => {
		const fields = written(widget, fieldsOf(widget), createWidget());
		return withComments(
			widget,
			element(widget.kind, fields + written(widget, [...BOX_FIELDS, 'id']), [], 2)
		);
	};
	const pages = panel.pages.map((page) =>
		withComments(
			page,
			element('page', written(page, PAGE_FIELDS), page.widgets.map(writeWidget), 1)
		)
	);
	const head = attribute('format', String(PANEL_FILE.version)) + written(panel, PANEL_FIELDS);
	return xmlFile(panel, element('panel', head, pages, 0));
}
