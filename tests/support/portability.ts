import { posix } from 'node:path';

/** What an import may leave out. */
const ENDINGS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json', '/index.js', '/index.ts'];
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;
/** Leaves 100 of Windows' 260 characters for the folder of the checkout. */
const LONGEST_PATH = 160;
const IMPORT = /\b(?:from|import|URL|mock)\s*\(?\s*['"]((?:\.\.?|\$lib)\/[^'"?\n]*)/g;

/** macOS also takes both spellings of an accented letter for one. */
const fold = (path: string) => path.normalize().toLowerCase();

const withFolders = (path: string) =>
	path.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));

/** Every path that names a file or a folder, on disk or in an import, by its folded form. */
function spellingsOf(files: string[]): Map<string, Set<string>> {
	const spellings = new Map<string, Set<string>>();
	for (const file of files) {
		const short = ENDINGS.filter((end) => file.endsWith(end)).map((end) =>
			file.slice(0, -end.length)
		);
		for (const name of [...withFolders(file), ...short]) {
			spellings.set(fold(name), (spellings.get(fold(name)) ?? new Set<string>()).add(name));
		}
	}
	return spellings;
}

/** `Menu.svelte` and `menu.svelte.ts` clash too, since `./menu.svelte` finds either. */
export function caseClashes(files: string[]): string[] {
	const clashes = [...spellingsOf(files).values()].filter((names) => names.size > 1);
	return clashes.map((names) => [...names].join(' and '));
}

export function forbiddenOnWindows(files: string[]): string[] {
	const forbidden = (name: string) => DEVICE.test(name) || /[<>:"\\|?*\p{Cc}]|[. ]$/u.test(name);
	return files.filter((file) => file.length > LONGEST_PATH || file.split('/').some(forbidden));
}

/** Imports that find their file only where letter case is ignored. */
export function miscasedImports(files: string[], read: (file: string) => string): string[] {
	const spellings = spellingsOf(files);
	return files
		.filter((file) => /\.([cm]?[jt]s|svelte|css)$/.test(file))
		.flatMap((file) =>
			[...read(file).matchAll(IMPORT)].flatMap(([, specifier]) => {
				const target = specifier.startsWith('$lib')
					? specifier.replace('$lib', 'src/lib')
					: posix.join(posix.dirname(file), specifier);
				return spellings.get(fold(target))?.has(target) === false ? [`${file}: ${specifier}`] : [];
			})
		);
}
