import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { compile } from '$lib/engine/compile/compile';
import { findEvent } from '$lib/engine/events/table';
import { timeCellsOf } from '$lib/engine/refactor/lengths';
import { newScript } from '$lib/script/create';
import { readCues } from '$lib/script/sheet/cue-sheet';
import { guessLayout } from '$lib/script/sheet/layout';
import { likeliestSheet, openSheetFile } from '$lib/script/sheet/open';
import { RATES } from '$lib/time/rate';

const { symbols } = compile(newScript()).program;

export const sheetFixture = (name) => readFileSync(`tests/fixtures/sheets/${name}`);

/** Reads a file as an import does. `lines` has each row and marker in a few words. */
export async function imported(content, { rate = '30', form, sheet: index } = {}) {
	const { sheets } = await openSheetFile(new Blob([content]));
	const sheet = sheets[index ?? likeliestSheet(sheets)];
	const layout = guessLayout(sheet.table, RATES[rate], sheet, (text) => !!findEvent(text));
	const cues = readCues(sheet, { ...layout, times: form ?? layout.times }, RATES[rate], {
		timeCells: (row) => timeCellsOf(row, symbols)
	});
	const lines = [
		...cues.rows.map(({ time, event, data, comment }) => [time, event, ...data, comment]),
		...cues.markers.map(({ time, name }) => [time, name])
	].map((words) => words.filter(Boolean).join(' '));
	return { ...cues, sheet, layout, lines, faults: cues.problems.map(({ message }) => message) };
}

function chunk(id, ...parts) {
	const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
	return Buffer.concat([Buffer.from(id), words(body.length), body, Buffer.alloc(body.length % 2)]);
}

const words = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);

/** The smallest workbook, around one sheet's `<row>` elements. */
export function workbookOf(rows) {
	const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
	const related = (type, target) =>
		`<Relationships><Relationship Id="r1" Type="${office}/${type}" Target="${target}"/></Relationships>`;
	const parts = {
		'[Content_Types].xml': '<Types/>',
		'_rels/.rels': related('officeDocument', 'xl/workbook.xml'),
		'xl/workbook.xml': `<workbook xmlns:r="${office}"><sheets><sheet name="Cues" sheetId="1" r:id="r1"/></sheets></workbook>`,
		'xl/_rels/workbook.xml.rels': related('worksheet', 'worksheets/sheet1.xml'),
		'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`
	};
	const files = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]);
	return zipSync(Object.fromEntries(files), { level: 1 });
}

/** Doors at 5.5 s and Fog at 84.5 s, in each program's layout. */
export const MARKER_LISTS = {
	'Reaper, in timecode':
		'#,Name,Start,End,Length\nM1,Doors,0:00:05:15,,\nR1,Fog,0:01:24:15,0:01:30:00,0:00:05:15\n',
	'Audacity, with frequencies':
		'5,500000\t5,500000\tDoors\n\\\t100,0\t200,0\n84,500000\t90,000000\tFog\n',
	Audition:
		'Name\tStart\tDuration\tTime Format\tType\tDescription\nDoors\t0:05.500\t0:00.000\tdecimal\tCue\t\nFog\t1:24.500\t0:00.000\tdecimal\tCue\t\n',
	'Audition, in samples':
		'Name\tStart\tDuration\tTime Format\tType\tDescription\nDoors\t264000\t0\t48000 Hz\tCue\t\nFog\t4056000\t0\t48000 Hz\tCue\t\n',
	'Audition, at 24 frames':
		'Name\tStart\tDuration\tTime Format\tType\tDescription\nDoors\t00:00:05:12\t00:00:00:00\t24 fps\tCue\t\nFog\t00:01:24:12\t00:00:00:00\t24 fps\tCue\t\n',
	'Premiere, with semicolons':
		'Marker Name\tDescription\tIn\tOut\tDuration\tMarker Type\t\nDoors\t\t00;00;05;15\t00;00;05;15\t00;00;00;00\tComment\t\nFog\t\t00;01;24;15\t00;01;24;15\t00;00;00;00\tComment\t\n',
	"Resolve's index":
		'#,Reel,Source In,Source Out,Record In,Record Out,Name,Color,Notes\n1,,09:00:00:00,09:00:00:01,00:00:05:15,00:00:05:16,,Blue,Doors\n2,,09:00:00:00,09:00:00:01,00:01:24:15,00:01:24:16,,Blue,Fog\n',
	"Resolve's EDL": `TITLE: Harbour\nFCM: NON-DROP FRAME\n
001  001      V     C        00:00:05:15 00:00:05:16 00:00:05:15 00:00:05:16  \nslowly |C:ResolveColorBlue |M:Doors |D:1\n
002  001      V     C        00:01:24:15 00:01:24:16 00:01:24:15 00:01:24:16  \n |C:ResolveColorRed |M:Fog |D:1\n`,
	'an EDL of edits': `TITLE: Harbour
001  AX  V  C        09:00:00:00 09:01:19:00 00:00:05:15 00:01:24:15\n* FROM CLIP NAME: Doors
002  AX  A  C        09:00:00:00 09:01:19:00 00:00:05:15 00:01:24:15\n* FROM CLIP NAME: Doors
003  AX  V  C        09:01:19:00 09:01:19:00 00:01:24:15 00:01:24:15
003  BX  V  D    030 08:00:00:00 08:00:09:00 00:01:24:15 00:01:33:15\n* FROM CLIP NAME: Doors\n* TO CLIP NAME: Fog\n`,
	"an EDL's locators":
		'001  AX  V  C  09:00:00:00 09:02:00:00 00:00:00:00 00:02:00:00\n* LOC: 00:00:05:15 RED  Doors\n* LOC: 00:01:24:15 BLUE Fog\n',
	'Pro Tools': `SESSION NAME:\tHarbour\nSAMPLE RATE:\t48000.000000\nTIMECODE FORMAT:\t24 Frame\n\nM A R K E R S  L I S T I N G
#   \tLOCATION     \tTIME REFERENCE    \tUNITS    \tNAME     \tCOMMENTS
1   \t00:00:05:12  \t264000            \tSamples  \tDoors    \t\n2   \t00:01:24:12  \t4056000           \tSamples  \tFog      \t\n`,
	'Pro Tools, in whole seconds': `SESSION NAME:\tHarbour\nSAMPLE RATE:\t48000.000000\n\nM A R K E R S  L I S T I N G
#\tLOCATION\tTIME REFERENCE\tUNITS\tNAME\tCOMMENTS\n1\t0:05\t264000\tSamples\tDoors\t\n2\t1:24\t4056000\tSamples\tFog\t\n`,
	'Eos, with other sections': `START_TARGETS\nTARGET_TYPE,LABEL,UP_TIME\n1,Preset,5\nEND_TARGETS\nSTART_SHOWCONTROL
TARGET_TYPE,TARGET_LIST_NUMBER,LABEL,TIME_ADDRESS,ACTION\n28,1,,,SMPTE\n28,1,Doors,00:00:05:15,Cue 1\n28,1,Fog,00:01:24:15,Cue 2\nEND_SHOWCONTROL\n`,
	FCPXML: `<?xml version="1.0"?>\n<!DOCTYPE fcpxml>\n<fcpxml version="1.10"><resources><format id="r1" frameDuration="100/3000s"/></resources>
<library><event><project name="Harbour"><sequence format="r1" tcStart="3600s"><spine>
<asset-clip offset="3600s" start="10s" duration="60s"><marker start="2s" value="Trimmed"/><marker start="31/2s" value="Doors"/></asset-clip>
<gap offset="3660s" start="3600s" duration="60s"><title lane="1" offset="3620s" start="1s" duration="9s"><chapter-marker start="11/2s" value="Fog"/></title></gap>
</spine></sequence></project></event></library></fcpxml>`,
	"Final Cut's older XML": `<xmeml version="4"><sequence><name>Harbour</name><rate><timebase>50</timebase><ntsc>FALSE</ntsc></rate>
<marker><name>Doors</name><in>275</in><out>-1</out></marker><marker><name>Fog</name><in>4225</in><out>-1</out></marker></sequence></xmeml>`,
	'a WAV file': chunk(
		'RIFF',
		'WAVE',
		chunk('fmt ', words(0x10001, 48_000, 96_000, 0x100002)),
		chunk('data', Buffer.alloc(7)),
		chunk(
			'cue ',
			words(2),
			words(7, 0),
			'data',
			words(0, 0, 264_000, 9, 4_056_000),
			'data',
			words(0, 0, 0)
		),
		chunk('LIST', 'adtl', chunk('labl', words(9), 'Fog\0'), chunk('labl', words(7), 'Doors\0'))
	)
};
