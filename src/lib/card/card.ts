import { openXmlFile, type FileFormat } from '$lib/text/file-format';
import { InputError, quote } from '$lib/text/problem';
import { attribute, element, XML_DECLARATION } from '$lib/text/xml-writer';
import { isForeignXml } from './strays';

/** Everything a controller needs, by path: scripts, product files, tests, schedules, panels, pages. */
export type Card = ReadonlyMap<string, Uint8Array>;

/** Where a controller keeps its card. Each write is atomic, and durable once it resolves. */
export interface CardStore {
	read(): Promise<Card>;
	/** `undefined` deletes the file. */
	write(path: string, bytes: Uint8Array | undefined): Promise<void>;
	/** After a crash, the store holds the whole old card or the whole new one. */
	replace(card: Card): Promise<void>;
	/** As `replace`, for some files only. */
	change?(changes: ReadonlyMap<string, Uint8Array | undefined>): Promise<void>;
	/** Whether something else has changed the card, or this file, since the last read or write. */
	hasChanged?(path?: string): Promise<boolean>;
	/** When a file was last changed, in milliseconds since 1970, as of the last read or write. */
	modified?(path: string): number | undefined;
}

/** Which script and schedule are active; '' for none. */
export interface Manifest {
	script: string;
	schedule: string;
}

export const MANIFEST_PATH = 'card.xml';
export const CARD_LIMITS = { files: 2000, bytes: 256 * 1024 * 1024, pathLength: 200 };

const MANIFEST_FORMAT: FileFormat = {
	root: 'card',
	noun: 'card note',
	version: 1,
	limits: { bytes: 1024 * 1024, elements: 100 }
};

export type FileKind =
	'manifest' | 'script' | 'product' | 'test' | 'schedule' | 'panel' | 'page' | 'other';

export function kindOfFile(path: string): FileKind {
	const lower = path.toLowerCase();
	if (lower === MANIFEST_PATH) return 'manifest';
	if (lower.startsWith('web/')) return 'page';
	if (lower.endsWith('.ami')) return 'script';
	if (lower.endsWith('.prd')) return 'product';
	if (lower.endsWith('.test')) return 'test';
	if (lower.endsWith('.xml')) return 'schedule';
	if (lower.endsWith('.panel')) return 'panel';
	return /\.(php|html?)$/.test(lower) ? 'page' : 'other';
}

/** Another program's XML is no schedule. */
export function pathsOfKind(card: Card, kind: FileKind): string[] {
	return [...card]
		.filter(
			([path, bytes]) => kindOfFile(path) === kind && !(kind === 'schedule' && isForeignXml(bytes))
		)
		.map(([path]) => path)
		.sort();
}

/** The card's own spelling of a path. Cards are often FAT, which ignores letter case. */
export function findPath(card: Card, path: string): string | undefined {
	if (card.has(path)) return path;
	const wanted = pathKey(path);
	return [...card.keys()].find((known) => pathKey(known) === wanted);
}

/** Equal for two spellings of one path. macOS writes an accent as a character of its own. */
export function pathKey(path: string): string {
	return path.normalize().toLowerCase();
}

/** False for a path that could leave the card, or that a flash card cannot hold. */
export function isCardPath(path: string): boolean {
	const badPart = (part: string) => part === '' || /^\.|[. ]$|[\\:*?"<>|\p{Cc}]/u.test(part);
	return path.length <= CARD_LIMITS.pathLength && !path.split('/').some(badPart);
}

export function checkCardPath(path: string): void {
	if (!isCardPath(path)) {
		throw new InputError(
			`${quote(path)} is not a path inside the card. Use up to ${CARD_LIMITS.pathLength} ` +
				'characters, none of \\ : * ? " < > |, and no name that begins or ends with a dot.'
		);
	}
}

/** With no note on the card, its first script and first schedule are active. */
export function readManifest(card: Card): Manifest {
	const note = card.get(findPath(card, MANIFEST_PATH) ?? '');
	const written = note && openXmlFile(note, MANIFEST_FORMAT).attributes;
	const active = (kind: 'script' | 'schedule') => {
		const path = written?.get(kind)?.trim() ?? pathsOfKind(card, kind)[0] ?? '';
		return findPath(card, path) ?? path;
	};
	return { script: active('script'), schedule: active('schedule') };
}

export function writeManifest(manifest: Manifest): Uint8Array {
	const attributes =
		attribute('format', String(MANIFEST_FORMAT.version)) +
		attribute('script', manifest.script) +
		attribute('schedule', manifest.schedule);
	return new TextEncoder().encode(`${XML_DECLARATION}\n${element('card', attributes, [], 0)}`);
}
