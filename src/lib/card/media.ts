import { commandsNamed } from '$lib/engine/compile/device-row';
import type { CompiledDevice, Program, ScriptProblem } from '$lib/engine/program';
import type { Catalogue } from '$lib/media/catalogue';
import { mediaKey, mediaKind, mediaNameOf } from '$lib/media/files';
import type { Row } from '$lib/script/model';
import { decodeUtf8 } from '$lib/text/bytes';
import { decodeText } from '$lib/text/decode';
import { looksLikeLiteral, parseLiteral } from '$lib/text/literal';
import { suggestion } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { pathsOfKind, type Card } from './card';

/** A row that gives a screen a file by name. Indexes count from 0. */
export interface MediaUse {
	file: string;
	screen: string;
	sequence: number;
	row: number;
	time: number;
	source: Row;
}

export const screensOf = ({ symbols }: Program): CompiledDevice[] =>
	symbols.devices.filter(({ type }) => type?.link.kind === 'screen');

/** The file that a row plays or shows on a screen, unless a variable names it. */
export function fileOfRow(row: Row, { symbols }: Pick<Program, 'symbols'>): string | undefined {
	const type = symbols.findDevice(row.device)?.type;
	if (type?.link.kind !== 'screen') return undefined;
	const [command] = commandsNamed(type, row.event);
	const text = row.data[0]?.trim() ?? '';
	if (command?.parameters[0]?.role !== 'media' || text.startsWith('=')) return undefined;
	try {
		const file = looksLikeLiteral(text) ? decodeUtf8(parseLiteral(text)).trim() : text;
		return mediaKind(file) ? file : undefined;
	} catch {
		// The compiler has reported the literal.
		return undefined;
	}
}

export function mediaUses(program: Program): MediaUse[] {
	if (screensOf(program).length === 0) return [];
	return program.sequences.flatMap(({ rows, index: sequence, source: { disabled } }) =>
		(disabled ? [] : rows).flatMap(({ source, index: row, time }) => {
			const file = fileOfRow(source, program);
			const screen = program.symbols.findDevice(source.device)?.name ?? '';
			return file ? { file, screen, sequence, row, time, source } : [];
		})
	);
}

/** What keeps a file from playing; nothing if it should play. */
export function mediaFault(name: string, catalogue: Catalogue): string | undefined {
	const file = catalogue.find(name);
	if (file) return file.fault && `${quote(name)} will not play. ${file.fault}`;
	const names = catalogue.files.map((other) => other.name);
	const cure = suggestion(name, names) || ' Add it there, or correct the name.';
	return `${quote(name)} is not in the media folder.${cure}`;
}

/** The files that a script's screens lack, or cannot play. A show still runs with these. */
export function checkMedia(program: Program, catalogue: Catalogue): ScriptProblem[] {
	return mediaUses(program).flatMap(({ file, sequence, row, source }) => {
		const [fault, doubt] = [mediaFault(file, catalogue), catalogue.find(file)?.doubt];
		if (!fault && !doubt) return [];
		return {
			severity: fault ? 'error' : 'warning',
			message: fault ?? `${quote(file)} may not play. ${doubt}`,
			line: source.line,
			section: 'sequences',
			index: sequence,
			row,
			cell: 0
		};
	});
}

/** The paths in the media folder that panels show. A panel's picture must be in the card itself. */
export function picturesOfPanels(card: Card): string[] {
	return pathsOfKind(card, 'panel').flatMap((path) => {
		const named = decodeText(card.get(path) ?? new Uint8Array()).matchAll(
			/\simage\s*=\s*["'](media\/[^"']+)/gi
		);
		return [...named].flatMap(([, picture = '']) =>
			mediaKind(picture) === 'picture' ? picture : []
		);
	});
}

/** Media travels by itself, in pieces, and never as part of a card. */
export function withoutMedia(card: Card): Card {
	const kept = picturesOfPanels(card).map(mediaKey);
	return new Map([...card].filter(([path]) => !mediaNameOf(path) || kept.includes(mediaKey(path))));
}
