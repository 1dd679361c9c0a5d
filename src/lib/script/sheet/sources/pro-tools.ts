import { InputError } from '$lib/text/problem';
import type { Sheet } from '../layout';
import { markerList, secondsCell, type ListedMarker } from './marker-list';
import { rateNamed } from './programs';

const HEADING = /^M A R K E R S +L I S T I N G/im;

/** Pro Tools' "Session Info as Text". Nothing for other text. */
export function readProTools(text: string): Sheet | undefined {
	if (!HEADING.test(text) && !/^\s*SESSION NAME:/i.test(text)) return undefined;
	const lines = text.split('\n');
	const heading = lines.findIndex((line) => HEADING.test(line));
	if (heading < 0)
		throw new InputError('This Pro Tools session has no markers. Export it with Include Markers.');
	const setting = (name: string) => new RegExp(`^${name}:[ \t]*(.*)`, 'im').exec(text)?.[1] ?? '';
	const sampleRate = parseFloat(setting('SAMPLE RATE'));

	const table = lines.map((line) => line.split('\t').map((cell) => cell.trim()));
	const header = table.findIndex((cells, line) => line > heading && cells.length > 1);
	const titles = table[header]?.map((title) => title.toUpperCase()) ?? [];
	const found = [];
	for (const [index, cells] of table.entries()) {
		if (index <= header) continue;
		if (/^(\w ){4}/.test(cells[0] ?? '') && /L I S T|S E S S/.test(cells[0] ?? '')) break;
		// The other lines continue a comment.
		if (!/^\d+$/.test(cells[0] ?? '') || cells.length < 3) continue;
		const cell = (title: string) => cells[titles.indexOf(title)] ?? '';
		const samples = /^samples$/i.test(cell('UNITS')) ? Number(cell('TIME REFERENCE')) : NaN;
		const marker = { name: cell('NAME'), comment: cell('COMMENTS'), line: index + 1 };
		found.push({ ...marker, time: cell('LOCATION'), samples });
	}

	const what = 'a Pro Tools session';
	if (found.every(({ time }) => /^\d+:\d+:\d+[:;]\d+/.test(time)))
		return markerList(what, found, {
			times: 'timecode',
			rate: rateNamed(setting('TIMECODE FORMAT'))
		});
	// Other locations are rounded, or are in bars or feet. The count of samples is exact.
	const timed = found.map(({ samples, ...marker }): ListedMarker => {
		const count = /^\d+$/.test(marker.time) ? Number(marker.time) : samples;
		if (count >= 0 && sampleRate > 0) return { ...marker, time: secondsCell(count / sampleRate) };
		if (marker.time.includes(':')) return marker;
		throw new InputError(
			`The marker at ${marker.time} has no time. Export the session with Time Format set to Timecode.`,
			marker.line
		);
	});
	return markerList(what, timed, { times: 'seconds' });
}
