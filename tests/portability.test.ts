import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { browserPlaces } from './support/chromium.js';
import { caseClashes, forbiddenOnWindows, miscasedImports } from './support/portability';

const NOT_SOURCE = ['.git', '.cache', '.svelte-kit', 'node_modules', 'test-results', 'dist'];

const filesIn = (prefix) =>
	readdirSync(prefix || '.', { withFileTypes: true }).flatMap((entry) => {
		const path = prefix + entry.name;
		if (NOT_SOURCE.includes(path)) return [];
		return entry.isDirectory() ? filesIn(`${path}/`) : [path];
	});

describe('the project', () => {
	const files = filesIn('');

	test('has no two paths that differ only in case, on disk or in an import', () => {
		expect(files).toContain('src/host/cli/cli.ts');
		expect(caseClashes(files)).toEqual([]);
	});

	test('has no name that Windows forbids', () => {
		expect(forbiddenOnWindows(files)).toEqual([]);
	});

	test('imports each file in the case of its name', () => {
		expect(miscasedImports(files, (file) => readFileSync(file, 'utf8'))).toEqual([]);
	});
});

describe('the check', () => {
	test.each([
		['docs/Host.md', 'docs/host.md'],
		['ui/Kit/a.ts', 'ui/kit/b.ts'],
		['kit/Menu.svelte', 'kit/menu.svelte.ts'],
		['lib/Show.js', 'lib/show.ts'],
		['lib/Show.ts', 'lib/show/index.ts'],
		['caf\u00e9.md', 'cafe\u0301.md']
	])('refuses %s beside %s', (...files) => {
		expect(caseClashes(files)).toHaveLength(1);
	});

	test.each(['aux.ts', 'a/CON/b', 'com1.tar.gz', 'a:b', 'a?', 'a\\b', 'a./b', 'a ', 'a\tb'])(
		'refuses the name %j',
		(file) => expect(forbiddenOnWindows([file])).toEqual([file])
	);

	test('allows what only looks alike', () => {
		const files = ['kit/Menu.svelte', 'kit/menu.ts', 'console.ts', 'com10.ts', '(a)/+page.ts'];
		expect([...caseClashes(files), ...forbiddenOnWindows(files)]).toEqual([]);
	});

	test.each(['./Show', '../LIB/show.ts', '$lib/Show'])('refuses an import of %s', (specifier) => {
		const read = (file) =>
			file.endsWith('a.ts') ? `import './show'; import { a } from '${specifier}';` : '';
		expect(miscasedImports(['src/lib/a.ts', 'src/lib/show.ts'], read)).toEqual([
			`src/lib/a.ts: ${specifier}`
		]);
	});
});

test('Chrome and Edge are looked for where their installers put them', () => {
	const env = {
		PROGRAMFILES: 'C:\\Program Files',
		'PROGRAMFILES(X86)': 'C:\\x86',
		HOME: '/Users/a'
	};
	expect(browserPlaces('win32', env)).toEqual(
		expect.arrayContaining([
			'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
			'C:\\x86\\Microsoft\\Edge\\Application\\msedge.exe'
		])
	);
	expect(browserPlaces('darwin', env)).toEqual(
		expect.arrayContaining([
			'/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
			'/Users/a/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge'
		])
	);
});
