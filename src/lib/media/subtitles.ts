import { decodeText } from '$lib/text/decode';
import type { Catalogue } from './catalogue';
import type { MediaFile } from './files';

export const LARGEST_SUBTITLES = 4 * 1024 * 1024;

export interface Subtitle {
	/** Seconds. */
	start: number;
	end: number;
	text: string;
}

/** `harbour.fr.vtt` or `.srt` for `harbour.mp4` in `fr`, and failing that, `harbour.vtt`. */
export function subtitlesFor(
	clip: string,
	language: string,
	catalogue: Catalogue
): MediaFile | undefined {
	const tag = language.trim();
	if (/^(off|none)$/i.test(tag)) return undefined;
	const stem = clip.replace(/\.\w+$/, '');
	return [`${stem}.${tag}`, stem]
		.flatMap((name) => catalogue.find(`${name}.vtt`) ?? catalogue.find(`${name}.srt`) ?? [])
		.find(({ size }) => size <= LARGEST_SUBTITLES);
}

const STAMP = String.raw`(?:(\d{1,3}):)?(\d{1,2}):(\d{1,2})(?:[.,](\d{1,3}))?`;
const TIMING = new RegExp(String.raw`^\s*${STAMP}\s*-->\s*${STAMP}`);
const ENTITIES: Record<string, string> = {
	amp: '&',
	lt: '<',
	gt: '>',
	nbsp: '\u00a0',
	lrm: '\u200e',
	rlm: '\u200f'
};

function secondsOf([hours = '0', minutes, seconds, fraction = '0']: (
	string | undefined
)[]): number {
	return Number(hours) * 3600 + Number(minutes) * 60 + Number(`${seconds}.${fraction}`);
}

function plain(line: string): string {
	return line
		.replace(/<\/?[a-z\d][^<>]{0,200}>|\{\\[^{}]{0,200}\}/gi, '')
		.replace(/&(amp|lt|gt|nbsp|lrm|rlm);/g, (_, name: string) => ENTITIES[name] ?? '')
		.trim();
}

/** Reads WebVTT or SRT, less its styling. What is not a cue is passed over. */
export function readSubtitles(bytes: Uint8Array): Subtitle[] {
	const cues: { start: number; end: number; lines: string[] }[] = [];
	let open: string[] | undefined;
	for (const line of decodeText(bytes).split(/\r\n?|\n/)) {
		const timing = TIMING.exec(line);
		if (timing) {
			// With no blank line before it, this cue's number was taken for the last one's text.
			if (/^\d+$/.test(open?.at(-1) ?? '')) open?.pop();
			open = [];
			cues.push({
				start: secondsOf(timing.slice(1, 5)),
				end: secondsOf(timing.slice(5)),
				lines: open
			});
		} else if (line.trim() === '') open = undefined;
		else open?.push(plain(line));
	}
	return cues.map(({ start, end, lines }) => ({ start, end, text: lines.join('\n') }));
}

export function subtitleAt(subtitles: readonly Subtitle[], position: number): string {
	return subtitles
		.filter(({ start, end }) => start <= position && position < end)
		.map(({ text }) => text)
		.join('\n');
}
