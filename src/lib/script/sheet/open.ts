import { toByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { checkSize } from '$lib/text/xml-reader';
import { decodeSheet, splitCsv, type Separator } from './csv';
import { guessLayout, type Sheet } from './layout';
import { readEdl } from './sources/edl';
import { recognise } from './sources/programs';
import { readProTools } from './sources/pro-tools';
import { readWavCues } from './sources/wav-cues';
import { SHEET_LIMITS } from './table';
import { isHeader } from './titles';

export const SHEET_ENDINGS = '.csv,.tsv,.txt,.xlsx,.xlsm,.edl,.fcpxml,.xml,.wav';

export interface SheetFile {
	/** At least one. A workbook's sheets, or a library's timelines. */
	sheets: Sheet[];
	/** Only for a file that is split at a separator. */
	separator?: Separator;
	/** It is plain text, which does not name its encoding. */
	plain?: boolean;
}

/** Reads a cue sheet or a marker list of any kind, which it tells by its content. Throws an `InputError`. */
export async function openSheetFile(
	file: Blob,
	chosen: { separator?: Separator; codePage?: string } = {}
): Promise<SheetFile> {
	const head = toByteString(new Uint8Array(await file.slice(0, 12).arrayBuffer()));
	if (/^(RIFF|RF64|BW64)[^]{4}WAVE/.test(head)) return { sheets: [await readWavCues(file)] };
	checkSize(file.size, SHEET_LIMITS.bytes);
	if (head.startsWith('\xd0\xcf\x11\xe0'))
		throw new InputError(
			'This is an old .xls workbook, or has a password. Save it as a plain .xlsx.'
		);

	const bytes = new Uint8Array(await file.arrayBuffer());
	if (head.startsWith('PK\x03\x04')) {
		const { readWorkbook } = await import('./sources/workbook');
		return { sheets: (await readWorkbook(bytes)).map(recognise) };
	}
	const text = decodeSheet(bytes, chosen.codePage);
	if (/^\s*<[?!a-z]/i.test(text)) {
		const { readFinalCut } = await import('./sources/final-cut');
		return { sheets: readFinalCut(text) };
	}
	if (/^\s*(\{\s*"|\[\s*[{[])/.test(text))
		throw new InputError('This is JSON, which is no cue sheet. Save the cues as CSV or .xlsx.');
	const listed = readProTools(text) ?? readEdl(text);
	if (listed) return { sheets: [listed], plain: true };
	const { table, separator } = splitCsv(text, chosen.separator);
	return { sheets: [recognise({ name: '', table })], separator, plain: true };
}

/** The index of the first sheet that has our titles, or else of the first that has times. */
export function likeliestSheet(sheets: readonly Sheet[]): number {
	const tops = sheets.map(({ table }) => table.slice(0, 200));
	const titled = tops.findIndex((top) => top.some(isHeader));
	return titled >= 0
		? titled
		: Math.max(
				0,
				tops.findIndex((top) => guessLayout(top).columns.includes('time'))
			);
}

export function sequenceNameFor(fileName: string): string {
	return (
		fileName
			.replace(/\.\w+$|["[\]\p{Cc}]/gu, '')
			.slice(0, 100)
			.trim() || 'Imported'
	);
}
