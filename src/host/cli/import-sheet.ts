import { openAsBlob, statSync } from 'node:fs';
import { parse } from 'node:path';
import { compile } from '$lib/engine/compile/compile';
import type { Symbols } from '$lib/engine/compile/symbols';
import { findEvent, isBuiltInRow } from '$lib/engine/events/table';
import { timeCellsOf } from '$lib/engine/refactor/lengths';
import { freeName } from '$lib/engine/refactor/rename';
import { newDevice, newScript, newSequence } from '$lib/script/create';
import type { Row, Script } from '$lib/script/model';
import { readScript, SCRIPT_FORMAT } from '$lib/script/read';
import { readCues } from '$lib/script/sheet/cue-sheet';
import {
	columnsLeftOut,
	describeDoubt,
	describeLengths,
	describeTimes,
	lateStart
} from '$lib/script/sheet/describe';
import { guessLayout, type Sheet } from '$lib/script/sheet/layout';
import { likeliestSheet, openSheetFile, sequenceNameFor } from '$lib/script/sheet/open';
import { SHEET_LIMITS } from '$lib/script/sheet/table';
import type { TimeForm } from '$lib/script/sheet/time-forms';
import { isOwnExport } from '$lib/script/sheet/titles';
import { writeScript } from '$lib/script/write';
import { nameKey } from '$lib/text/names';
import { hasErrors, InputError, listOf, messageOf, problemFrom, quote } from '$lib/text/problem';
import { RATES, type RateName } from '$lib/time/rate';
import { parseTime } from '$lib/time/read';
import { CallError } from '../arguments';
import { productsBeside } from '../products-beside';
import { readInput, reportProblems } from '../report';

export interface ImportOptions {
	rate?: RateName;
	timeForm?: TimeForm;
	sheet?: string;
	sheetRate?: RateName;
	start?: string;
	script?: string;
}

/** Prints the script, and on standard error how the sheet was read. With any error, it prints no script. */
export async function importSheet(file: string, options: ImportOptions): Promise<void> {
	let reading = options.script ?? file;
	try {
		const show = options.script
			? readScript(readInput(options.script, SCRIPT_FORMAT.limits.bytes)).script
			: newScript();
		reading = file;
		const { sheets } = await openSheetFile(await blobOf(file));
		const sheet = chooseSheet(sheets, options.sheet);
		if (sheets.length > 1 && options.sheet === undefined)
			console.error(
				`${file}: Of ${sheets.length} sheets, ${quote(sheet.name)} was read. --sheet chooses another.`
			);
		convert(file, sheet, { ...show, rate: options.rate ?? show.rate, sequences: [] }, options);
	} catch (error) {
		reportProblems(reading, [problemFrom(error)]);
	}
}

/** A WAV file may be of any size, and is read only in parts. */
async function blobOf(file: string): Promise<Blob> {
	const large = (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > SHEET_LIMITS.bytes;
	return large ? openAsBlob(file) : new Blob([new Uint8Array(readInput(file, SHEET_LIMITS.bytes))]);
}

function chooseSheet(sheets: Sheet[], wanted: string | undefined): Sheet {
	const sheet =
		wanted === undefined
			? sheets[likeliestSheet(sheets)]
			: (sheets.find(({ name }) => nameKey(name) === nameKey(wanted)) ??
				sheets[Number(wanted) - 1]);
	if (sheet) return sheet;
	const names = sheets.map(({ name }, index) => (name ? quote(name) : String(index + 1)));
	throw new InputError(`There is no sheet ${quote(wanted ?? '')}. Write ${listOf(names)}.`);
}

function convert(file: string, sheet: Sheet, show: Script, options: ImportOptions): void {
	const { table } = sheet;
	const rate = RATES[show.rate];
	const known = { ...sheet.known, start: startOf(options, show) };
	if (options.sheetRate) known.rate = RATES[options.sheetRate];
	let layout = guessLayout(table, rate, { ...sheet, known }, (text) => !!findEvent(text));
	if (options.timeForm)
		layout = { ...layout, times: options.timeForm, why: '--time-form says so', doubt: undefined };
	const column = layout.columns.indexOf('time');
	if (column < 0 && !layout.columns.includes('event'))
		throw new InputError(
			'This is no cue sheet: no column holds times. Give it a line of titles, such as Time and Event.'
		);
	if (layout.doubt) {
		const { cell, forms } = layout.doubt;
		const index = table.findIndex((cells, line) => line > layout.header && cells[column] === cell);
		const cure = `Choose with ${listOf(forms.map((form) => `--time-form ${form}`))}.`;
		throw new InputError(
			`${describeDoubt(table, layout, rate)} ${cure}`,
			sheet.lines?.[index] ?? index + 1
		);
	}

	const findProduct = options.script ? productsBeside(options.script) : undefined;
	const { symbols } = compile(show, { findProduct }).program;
	const strangers = new Set<string>();
	const cues = readCues(sheet, layout, rate, { timeCells: timeCellFinder(symbols, strangers) });
	const { rows, markers, problems } = cues;
	if (rows.length + markers.length === 0)
		throw new InputError('The sheet has titles, but no cues.');
	const timed = column >= 0 && table.some((cells, line) => line > layout.header && cells[column]);
	const [leftOut, late] = [columnsLeftOut(table, layout), !options.start && lateStart(cues)];
	const unknown = rows.find(
		(row) => row.event && isBuiltInRow(row, symbols) && !findEvent(row.event)
	);
	const said = [
		...(sheet.notes ?? []),
		timed ? describeTimes(layout, rate) : 'It has no times, so each row runs when it is reached.',
		(cues.lengths > 0 || isOwnExport(table[layout.header] ?? [])) && describeLengths(table, layout),
		strangers.size > 0 &&
			`Check the lengths in the rows for ${[...strangers].slice(0, 5).map(quote).join(', ')}, or name their show with --script.`,
		unknown &&
			`There is no event ${quote(unknown.event)}, so any length in such a row was left as written.`,
		leftOut.length > 0 && `These columns were left out: ${leftOut.map(quote).join(', ')}.`,
		late &&
			`The first cue is at ${late}. If the show begins at an hour of timecode, give that as --start.`,
		hasErrors(problems) &&
			layout.times === 'timecode' &&
			"If the sheet's timecode has another rate, give that as --sheet-rate."
	];
	for (const sentence of said) if (sentence) console.error(`${file}: ${sentence}`);
	reportProblems(file, problems);
	if (hasErrors(problems)) return;
	const name = freeName(sequenceNameFor(parse(file).base), symbols);
	const sequences = [newSequence({ name, rows, markers })];
	process.stdout.write(
		writeScript(newScript({ rate: show.rate, controller: show.controller, sequences }))
	);
}

function startOf({ start }: ImportOptions, show: Script): number {
	try {
		if (start && /^\d+:\d+:\d+$/.test(start)) return parseTime(`${start}.00`, RATES[show.rate]);
		return start ? parseTime(start, RATES[show.rate]) : 0;
	} catch (error) {
		throw new CallError(`--start: ${messageOf(error)}`);
	}
}

/** For a device that the show lacks, a lighting fade and a MIDI note are still known by their commands. */
function timeCellFinder(symbols: Symbols, strangers: Set<string>): (row: Row) => number[] {
	const devices = ['sacn.prd', 'midi.prd'].map((product) =>
		newDevice({ name: product, product, host: '127.0.0.1' })
	);
	let usual: Symbols | undefined;
	return (row) => {
		if (isBuiltInRow(row, symbols) || symbols.findDevice(row.device))
			return timeCellsOf(row, symbols);
		if (row.data.length > 0) strangers.add(row.device);
		const standIns = (usual ??= compile(newScript({ devices })).program.symbols);
		const known = devices.flatMap(({ name }) => timeCellsOf({ ...row, device: name }, standIns));
		const clocks = row.data.flatMap((text, index) =>
			/^\d+:\d\d:\d\d([.,]\d+)?$/.test(text) ? index : []
		);
		return [...new Set([...known, ...clocks])];
	};
}
