import Papa from 'papaparse';
import { decodeText } from '$lib/text/decode';
import { InputError } from '$lib/text/problem';
import { checkSize } from '$lib/text/xml-reader';
import { toSheetText, unguarded } from './cell-text';
import type { Table } from './clipboard';
import { SHEET_LIMITS, TableBuilder, tooLarge } from './table';
import { isHeader } from './titles';

export const CSV_LIMITS = SHEET_LIMITS;
/** Where they fit equally well, a comma is the likeliest to be inside a cell. */
export const SEPARATORS = ['\t', ';', '|', ','] as const;
export type Separator = (typeof SEPARATORS)[number];

/** With the byte-order mark by which Excel knows UTF-8. */
export function writeCsv(table: Table): string {
	return `\ufeff${Papa.unparse(table.map((cells) => cells.map(toSheetText)))}\r\n`;
}

export function decodeSheet(bytes: Uint8Array, codePage?: string): string {
	checkSize(bytes.length, SHEET_LIMITS.bytes);
	const text = decodeText(
		codePage ? new TextEncoder().encode(new TextDecoder(codePage).decode(bytes)) : bytes
	);
	if (/^(PK\x03\x04|%PDF|\{\\rtf)|[\0-\x08]/.test(text.slice(0, 4096)))
		throw new InputError(
			'This is not a text file. In the spreadsheet, save the sheet as CSV or .xlsx.'
		);
	return text;
}

/** Finds the separator and encoding, unless they are given. Line n of the table is the sheet's row n. */
export function readCsv(bytes: Uint8Array, chosen?: Separator, codePage?: string) {
	return splitCsv(decodeSheet(bytes, codePage), chosen);
}

export function splitCsv(
	decoded: string,
	chosen?: Separator
): { table: string[][]; separator: Separator } {
	const [hint = '', hinted] = /^"?sep=(.)"?\n/i.exec(decoded) ?? [];
	const text = decoded.slice(hint.length);
	const separator = chosen ?? SEPARATORS.find((known) => known === hinted) ?? guessSeparator(text);
	countCells(text, separator);
	const table = splitLines(text, separator);
	if (table.length === 0) throw new InputError('The file is empty.');
	return { table, separator };
}

/** Refuses a sheet before its cells take up any memory. */
function countCells(text: string, separator: Separator): void {
	const code = separator.charCodeAt(0);
	let [all, filled, inCell] = [0, 0, false];
	for (let at = 0; at < text.length; at++) {
		const ends = text.charCodeAt(at) === code || text.charCodeAt(at) === 10;
		if (ends) all++;
		else if (!inCell && text.charCodeAt(at) !== 34) filled++;
		inCell = !ends;
	}
	if (all > SHEET_LIMITS.allCells || filled > SHEET_LIMITS.cells) throw tooLarge();
}

const tidy = (cell: string) => cell && unguarded(cell.trim());

function splitLines(text: string, separator: Separator): string[][] {
	const builder = new TableBuilder();
	let [row, broken] = [0, false];
	// Papa takes a quote after a space for part of the cell.
	const spaced = separator !== '\t' && text.includes(`${separator} "`);
	const cell = new RegExp(`(^|[${separator}]) *("(?:[^"]|"")*")`, 'gm');
	Papa.parse<string[]>(spaced && text.length < 1e6 ? text.replace(cell, '$1$2') : text, {
		delimiter: separator,
		newline: '\n',
		// Its fast mode splits the whole text first, which would put off a refusal.
		fastMode: false,
		step({ data, errors }, parser) {
			row++;
			broken ||= errors.length > 0;
			if (broken) parser.abort();
			else builder.add(data.map(tidy));
		}
	});
	if (!broken) return builder.finish();
	if (separator !== '\t') {
		throw new InputError(
			`Row ${row} has a quote that is not closed, or text after a closing quote. ` +
				'Put the whole cell in quotes, and double the quotes inside it.',
			row
		);
	}
	// A sheet saved as tab-separated text may leave the quotes of `"1PL" h0D` as they are.
	const plain = new TableBuilder();
	for (const line of text.split('\n')) plain.add(line.split('\t').map(tidy));
	return plain.finish();
}

/** The one that gives known titles, or else splits the most lines into the same number of cells. */
function guessSeparator(text: string): Separator {
	// Semicolons inside a drop-frame label separate nothing.
	const sample = text.slice(0, 65_536).replace(/\b\d\d[:;]\d\d[:;]\d\d;\d\d\b/g, '0');
	const scores = SEPARATORS.map((delimiter) => {
		const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: 100 });
		if (data.some(isHeader)) return Infinity;
		const widths = data.map((cells) => cells.length).filter((width) => width > 1);
		return Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
	});
	const best = Math.max(...scores);
	return best === 0 ? ',' : (SEPARATORS[scores.indexOf(best)] ?? ',');
}
