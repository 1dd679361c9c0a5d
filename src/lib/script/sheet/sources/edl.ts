import type { Sheet } from '../layout';
import { markerList, type ListedMarker } from './marker-list';

const LABEL = String.raw`\d\d[:;.]\d\d[:;.]\d\d[:;.,]\d\d`;
/** The number, reel, channels and transition, and then source in and out, and record in and out. */
const EVENT = new RegExp(
	String.raw`^(\d{1,6}) (\S+) (?:.* )?${LABEL} ${LABEL} (${LABEL}) ${LABEL}$`
);
const LOCATOR = new RegExp(
	String.raw`^\* ?LOC: ?(${LABEL})(?: (?:RED|GREEN|BLUE|CYAN|MAGENTA|YELLOW|BLACK|WHITE)\b)?(.*)$`,
	'i'
);
const RESOLVE_MARKER = /^(.*?)\|C:\w* ?\|M:(.*?) ?\|D:\d+$/i;
const CLIP_NAME = /^\* ?(FROM|TO) CLIP NAME:(.*)$/i;
const LONGEST_LINE = 2000;

const asLabel = (label: string) => label.replace(/[;.,]/g, ':');

/**
 * A CMX 3600 list: Resolve's markers and Avid's locators if it has any, and otherwise each edit at
 * its record time. Nothing for other text.
 */
export function readEdl(text: string): Sheet | undefined {
	const tidy = (line: string) => line.slice(0, LONGEST_LINE).trim().replace(/\s+/g, ' ');
	const top = text.slice(0, 20_000).split('\n');
	// A spreadsheet with the same columns has tabs between all of them.
	const titled = /^\s*(TITLE|FCM):/i.test(text);
	if (!top.some((line) => (titled || !line.includes('\t')) && EVENT.test(tidy(line))))
		return undefined;

	const edits = new Map<string, ListedMarker>();
	const markers: ListedMarker[] = [];
	let edit: ListedMarker | undefined;
	for (const [index, written] of text.split('\n').entries()) {
		const [line, said] = [index + 1, tidy(written)];
		const [, number, reel = '', time] = EVENT.exec(said) ?? [];
		if (time) {
			// A dissolve is two lines of one event, and its second has the clip that comes in.
			edit = { time: asLabel(time), name: reel, line };
			edits.set(`${number} ${time}`, edit);
			continue;
		}
		const [, at, locator = ''] = LOCATOR.exec(said) ?? [];
		if (at) markers.push({ time: asLabel(at), name: locator, line });
		if (!edit) continue;
		const [, comment, name] = said.includes('|') ? (RESOLVE_MARKER.exec(said) ?? []) : [];
		if (name !== undefined) markers.push({ ...edit, name, comment });
		edit.name = CLIP_NAME.exec(said)?.[2] ?? edit.name;
	}
	// Picture and sound of one clip are events of their own.
	const cuts = new Map([...edits.values()].map((cut) => [cut.time + cut.name, cut]));
	const notes = /^FCM:\s*DROP/im.test(text) ? ['Its timecode is drop-frame.'] : [];
	if (markers.length === 0) notes.push('It has no markers, so each edit became one.');
	const listed = markers.length > 0 ? markers : [...cuts.values()];
	return markerList('a CMX 3600 EDL', listed, { times: 'timecode' }, { notes });
}
