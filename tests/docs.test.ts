import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Marked } from 'marked';
import { expect, it } from 'vitest';
import { checkScript } from '$lib/card/scripts';
import { checkProduct } from '$lib/devices/product/check';
import { readSchedule } from '$lib/schedule/file';
import { render, search, sectionsOf, tokensOf } from '$lib/ui/help/markdown';
import { PAGE_OF_SCREEN } from '$lib/ui/help/pages';
import { SCREENS } from '$lib/ui/navigation/screens';

const DOCS = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...DOCS];
const read = (path) => readFileSync(path, 'utf8');

function tokensIn(path, ...types) {
	const found = [];
	new Marked().walkTokens(
		tokensOf(read(path)),
		(token) => void (types.includes(token.type) && found.push(token))
	);
	return found;
}

it.each(PAGES)('every link of %s leads somewhere', (path) => {
	const broken = tokensIn(path, 'link', 'image').filter(({ href }) => {
		if (/^(https?|mailto):/.test(href)) return false;
		const [file, anchor] = href.split('#');
		const target = file ? join(dirname(path), file) : path;
		if (!existsSync(target)) return true;
		return anchor && !sectionsOf('', read(target)).some((section) => section.anchor === anchor);
	});
	expect(broken.map(({ href }) => href)).toEqual([]);
});

it("the README's table lists every page, and every screen has one", () => {
	const table = read('README.md').split('## Documentation')[1];
	expect(DOCS.filter((path) => !table.includes(`(${path})`))).toEqual([]);
	const lacking = SCREENS.filter(
		({ path }) => path !== '/help/' && !DOCS.includes(`docs/${PAGE_OF_SCREEN[path]}.md`)
	);
	expect(lacking.map(({ path }) => path)).toEqual([]);
});

const CHECKERS = {
	script: (xml) => checkScript(xml).problems,
	schedule: (xml) => readSchedule(xml).problems,
	product: checkProduct
};

it.each(DOCS)('every whole script, schedule and product file in %s checks', (path) => {
	const problems = tokensIn(path, 'code').flatMap(({ text }) => {
		const [, root] = /^(?:<\?xml.*\n)?<(script|schedule|product)\b[^]*<\/\1>$/.exec(text) ?? [];
		return root ? CHECKERS[root](text) : [];
	});
	expect(problems).toEqual([]);
});

it('Help finds a section by its words, links within itself, and shows HTML as text', () => {
	const sections = DOCS.flatMap((path) => sectionsOf(path, read(path)));
	expect(search(sections, 'PROMETHEUS')[0]).toMatchObject({
		page: 'docs/alerts.md',
		anchor: 'prometheus'
	});
	expect(render('[a](host.md#ftp) [b](../LICENSE) <b>', String)).toBe(
		'<p><a href="?page=host#ftp">a</a> b &#60;b&#62;</p>\n'
	);
});
