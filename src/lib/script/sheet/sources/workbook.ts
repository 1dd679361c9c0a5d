import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { readXlsx } from 'hucre/xlsx';
import { joinBytes } from '$lib/text/bytes';
import { InputError, messageOf } from '$lib/text/problem';
import { twoDigits } from '$lib/time/label';
import { unguarded } from '../cell-text';
import type { Sheet } from '../layout';
import { SHEET_LIMITS, TableBuilder, tooLarge } from '../table';

type Worksheet = Awaited<ReturnType<typeof readXlsx>>['sheets'][number];

const PIECE = 8192;
const MOST_PARTS = 2000;
const DAY = 86_400_000;

/** The sheets of an `.xlsx` workbook that are shown and hold something, with each cell as text. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
	let sheets: Sheet[];
	try {
		const parts = unpack(bytes);
		const workbook = await readXlsx(zipSync(parts, { level: 0 }), {
			readStyles: true,
			sheets: ({ hidden, veryHidden }) => !hidden && !veryHidden
		});
		const epoch = workbook.dateSystem === '1904' ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 31);
		sheets = workbook.sheets.map((sheet) => readSheet(sheet, epoch));
	} catch (error) {
		if (error instanceof InputError) throw error;
		if (/ cells\), over /.test(messageOf(error))) throw tooLarge();
		throw new InputError(
			`The workbook is damaged or cut short (${messageOf(error).slice(0, 120)}). Save it again.`
		);
	}
	const filled = sheets.filter(({ table }) => table.length > 0);
	if (filled.length === 0) throw new InputError('The workbook is empty.');
	return filled;
}

/** Counts what comes out, since a zip's own list of sizes may lie. Pictures are left packed. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
	const parts = new Map<string, Uint8Array>();
	let [size, begun] = [0, 0];
	const refuse = () => {
		const limit = `${SHEET_LIMITS.unpackedBytes / 2 ** 20} MB or ${MOST_PARTS} parts`;
		throw new InputError(
			`The workbook is too large: unpacked, the limit is ${limit}. Save the cue sheet by itself.`
		);
	};
	const unzip = new Unzip((part) => {
		if (!/\.(xml|rels)$/i.test(part.name)) return;
		if (++begun > MOST_PARTS || size + (part.originalSize ?? 0) > SHEET_LIMITS.unpackedBytes)
			refuse();
		const pieces: Uint8Array[] = [];
		part.ondata = (error, piece, final) => {
			if (error) throw error;
			if ((size += piece.length) > SHEET_LIMITS.unpackedBytes) refuse();
			pieces.push(piece);
			if (final) parts.set(part.name, joinBytes(pieces));
		};
		part.start();
	});
	unzip.register(UnzipInflate);
	for (let at = 0; at < bytes.length; at += PIECE)
		unzip.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
	if (![...parts.keys()].some((name) => /^xl\//i.test(name)))
		throw new InputError(
			'This zip is not an .xlsx workbook. In the spreadsheet, save the sheet as .xlsx or CSV.'
		);

	let cells = 0;
	for (const [name, content] of parts) {
		if (!/worksheets\/[^/]+$/i.test(name)) continue;
		// A cell that has only a style would stretch the sheet to wherever the formatting ends.
		const xml = new TextDecoder()
			.decode(content)
			.replace(/<c [^<>]*\/>/g, (cell) => (cell.includes('r="') ? '' : cell));
		for (const opening = /<(?:\w+:)?c[ >]/g; opening.test(xml);)
			if (++cells > SHEET_LIMITS.cells / 2) throw workbookTooFull();
		parts.set(name, new TextEncoder().encode(xml));
	}
	return Object.fromEntries(parts);
}

function workbookTooFull(): InputError {
	const limit = (SHEET_LIMITS.cells / 2).toLocaleString('en');
	return new InputError(
		`The workbook is too large: the limit is ${limit} cells. Save the cue sheet by itself.`
	);
}

function readSheet({ name, rows, cells, merges = [] }: Worksheet, epoch: number): Sheet {
	const inHours = new Set<number>();
	const lines = rows.map((values, row) =>
		values.map((value, column) => {
			if (typeof value === 'string' && value !== '') return unguarded(value.trim());
			const cell = cells?.get(`${row},${column}`);
			// A program that does not calculate saves a formula with no value.
			if (value === null) return cell?.formula ? '#N/A' : '';
			// Less its quoted text, and its colours and locale.
			const format = (cell?.style?.numFmt?.slice(0, 255) ?? '').replace(
				/"[^"]*"|\[[^hms][^\]]*\]/gi,
				''
			);
			if (typeof value === 'number') return numberText(value, format);
			if (!(value instanceof Date)) return String(value);
			const text = dateText(value, epoch, format);
			if (/^\d+:\d\d$/.test(text)) inHours.add(column);
			return text;
		})
	);
	// A time or a device that is merged down several lines holds for each.
	let room = SHEET_LIMITS.cells;
	for (const { startRow, endRow, startCol } of merges) {
		for (const line of lines.slice(startRow + 1, endRow + 1)) {
			if (--room < 0) throw tooLarge();
			if (startCol < line.length && line.some(Boolean))
				line[startCol] = lines[startRow]?.[startCol] ?? '';
		}
	}
	const builder = new TableBuilder();
	for (const line of lines) builder.add(line);
	return { name, table: builder.finish(), inHours };
}

/** As the cell shows it, but never rounded. */
function numberText(value: number, format: string): string {
	const plain = (number: number) => String(Number(number.toPrecision(15)));
	if (format.includes('%')) return `${plain(value * 100)}%`;
	// A common way to type timecode: 51500 under 00\:00\:00\:00 shows as 00:05:15:00.
	const fields = /^[0#]+(\\?[:;.][0#]{2}){2,3}$/.test(format) ? format.split(/[:;.]/).length : 0;
	if (fields > 0 && Number.isInteger(value) && value >= 0)
		return String(value)
			.padStart(2 * fields, '0')
			.replace(/\B(?=(\d\d)+$)/g, ':');
	return /^0+$/.test(format) && Number.isInteger(value) && value >= 0
		? String(value).padStart(format.length, '0')
		: plain(value);
}

function dateText(date: Date, epoch: number, format: string): string {
	const elapsed = date.getTime() - epoch;
	if (elapsed < 0 || elapsed >= 40 * DAY || (/[dy]/i.test(format) && elapsed >= DAY))
		return Number.isNaN(elapsed) ? '#N/A' : date.toISOString().slice(0, 19);
	const minutes = Math.floor(elapsed / 60_000);
	const short = `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
	// Whoever typed 1:30 may have meant a minute and a half.
	if (elapsed % 60_000 === 0 && elapsed > 0 && /^\[?h+\]?:mm(;@)?$/i.test(format)) return short;
	return `${short}:${((elapsed % 60_000) / 1000).toFixed(3).padStart(6, '0')}`;
}
