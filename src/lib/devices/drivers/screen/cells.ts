import { mediaKind, type MediaKind } from '$lib/media/files';
import { decodeUtf8 } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { framesToMilliseconds } from '$lib/time/rate';
import { RANGES } from '$lib/values/types';
import type { ActionParameter } from '../../kit/actions';
import { CellError, type Cells } from '../../kit/cells';
import { options } from '../../kit/rules';
import { TEXT_PLACES, type TextPlace } from './scene';

const MOST_OUTPUTS = 32;
const LONGEST_TEXT = 2000;

export const optional = (parameter: ActionParameter) => ({ ...parameter, optional: true });

export const FILE: ActionParameter = {
	name: 'file',
	help: 'A file in the media folder, such as "harbour.mp4"',
	role: 'media',
	rules: [{ type: 'string' }],
	bare: /^[^"]+\.(mp4|m4v|mov|webm|mkv|wav|mp3|m4a|flac|ogg|opus|png|jpe?g|gif|webp|svg)$/i
};
export const TIME: ActionParameter = {
	name: 'time',
	help: 'A time, such as 2s or 00:00:02.00',
	rules: [
		{ type: 'timecode', min: 0 },
		{ type: 'integer', min: 0 }
	]
};
/** Beside a file, whose own length is the one to draw. */
export const ENTRANCE = optional({
	...TIME,
	name: 'fade',
	help: 'How long the fade takes, such as 2s. Empty is a cut'
});
export const FADE: ActionParameter = { ...ENTRANCE, role: 'length' };
export const LEVEL: ActionParameter = {
	name: 'level',
	help: '0% to 100%',
	rules: [{ type: 'percent' }, { type: 'integer', min: 0, max: 100 }]
};
export const OUTPUTS = optional({
	name: 'outputs',
	help: 'The output of each of its channels, such as 3 or "3 4"',
	rules: [{ type: 'integer', min: 1, max: MOST_OUTPUTS }, { type: 'string' }],
	bare: /^\d+[\s,]+\d/
});
export const PLACE = optional({
	name: 'place',
	help: 'Top, Middle or Bottom',
	rules: options(Object.fromEntries(TEXT_PLACES.map((place) => [place, place])))
});

const NOUNS: Record<MediaKind, string> = {
	video: 'a video',
	sound: 'a sound',
	picture: 'a picture',
	subtitles: 'subtitles'
};

export function fileOf(cells: Cells, index: number, ...kinds: MediaKind[]): string {
	const file = decodeUtf8(cells.text(index)).trim();
	const kind = mediaKind(file);
	if (kind && kinds.includes(kind)) return file;
	const wanted = kinds.map((each) => NOUNS[each]).join(' or ');
	const example = kinds.includes('picture') ? 'map.png' : 'harbour.mp4';
	throw new CellError(
		kind
			? `${quote(file)} is ${NOUNS[kind]}, but this event takes ${wanted}.`
			: `${quote(file)} is not the name of ${wanted}. Give it with its ending, such as "${example}".`,
		index
	);
}

export const clipOf = (cells: Cells, index = 0) => fileOf(cells, index, 'video', 'sound');

export function secondsOf(cells: Cells, index: number): number {
	return cells.has(index)
		? framesToMilliseconds(cells.number(index), cells.context.rate) / 1000
		: 0;
}

export function levelOf(cells: Cells, index: number, usual = 1): number {
	if (!cells.has(index)) return usual;
	return cells.number(index) / (cells.value(index).type === 'percent' ? RANGES.percent.max : 100);
}

export const textOf = (cells: Cells, index: number) =>
	cells.has(index) ? decodeUtf8(cells.text(index)).slice(0, LONGEST_TEXT) : '';

export function placeOf(cells: Cells, index: number, usual: TextPlace): TextPlace {
	return TEXT_PLACES.find((place) => place === textOf(cells, index)) ?? usual;
}

export function parseOutputs(text: string): number[] {
	const outputs = text.split(/[\s,]+/).flatMap((part) => (part ? Number(part) : []));
	const fits = (output: number) =>
		Number.isInteger(output) && output >= 1 && output <= MOST_OUTPUTS;
	if (outputs.every(fits) && outputs.length <= MOST_OUTPUTS) return outputs;
	throw new InputError(
		`${quote(text)} is not a list of outputs. Give numbers from 1 to ${MOST_OUTPUTS}, such as "3 4".`
	);
}

export const outputsOf = (cells: Cells, index: number) =>
	cells.has(index) ? cells.at(index, () => parseOutputs(cells.text(index))) : undefined;
