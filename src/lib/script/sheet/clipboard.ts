import { escapeText } from '$lib/text/xml-writer';
import { fromSheetText, toSheetText } from './cell-text';

export type Table = readonly (readonly string[])[];

export function tableToText(table: Table): string {
	const field = (cell: string) =>
		/^"|[\t\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
	return table.map((cells) => `${cells.map(toSheetText).map(field).join('\t')}\n`).join('');
}

/** Excel prefers this form, and its style marks each cell as text, so that `007` stays `007`. */
export function tableToHtml(table: Table): string {
	const cell = (text: string) =>
		`<td style='mso-number-format:"\\@"'>${escapeText(toSheetText(text))}</td>`;
	return `<table>${table.map((cells) => `<tr>${cells.map(cell).join('')}</tr>`).join('')}</table>`;
}

/**
 * Unlike CSV, Excel's clipboard quotes a cell only when it must. So `"Hello"` is a string literal,
 * quotes and all, and only a cell with a tab, a line break or a doubled quote inside is unwrapped.
 */
export function textToTable(pasted: string, readCell = fromSheetText): string[][] {
	const text = pasted.replace(/\r\n?/g, '\n').replace(/\n?$/, '\n');
	const quoted = /"([^"]*(?:""[^"]*)*)"(?=[\t\n])/y;
	const plain = /[^\t\n]*/y;
	const table: string[][] = [];
	let cells: string[] = [];
	for (let at = 0; at < text.length; at++) {
		quoted.lastIndex = plain.lastIndex = at;
		const inside = quoted.exec(text)?.[1] ?? '';
		const wrapped = /[\t\n"]/.test(inside);
		const cell = wrapped ? inside.replaceAll('""', '"') : (plain.exec(text)?.[0] ?? '');
		at = wrapped ? quoted.lastIndex : plain.lastIndex;
		cells.push(readCell(cell));
		if (text[at] === '\n') {
			table.push(cells);
			cells = [];
		}
	}
	return table;
}
