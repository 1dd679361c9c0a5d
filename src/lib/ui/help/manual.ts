import readme from '../../../../README.md?raw';
import { render, search, sectionsOf } from './markdown';

// Loaded only when Help is opened. The service worker keeps it, with the rest of the app.

const TEXTS = import.meta.glob<string>('/docs/*.md', {
	query: '?raw',
	import: 'default',
	eager: true
});
const IMAGES = import.meta.glob<string>('/docs/images/*', {
	query: '?url',
	import: 'default',
	eager: true
});

const SECTIONS = Object.entries(TEXTS).flatMap(([path, text]) =>
	sectionsOf(path.slice('/docs/'.length, -'.md'.length), text)
);
const titleOf = (page: string) => SECTIONS.find((section) => section.page === page)?.title ?? page;

/** The README's table of pages is the one list of contents. */
export const CONTENTS = [...readme.matchAll(/^\| ([^|]+) \| (\[.*)\|$/gm)]
	.map(([, topic = '', links = '']) => ({
		topic,
		pages: [...links.matchAll(/\(docs\/([\w-]+)\.md\)/g)].map(([, page = '']) => ({
			page,
			title: titleOf(page)
		}))
	}))
	.filter(({ pages }) => pages.length > 0);

export function htmlOf(page: string): string | undefined {
	const text = TEXTS[`/docs/${page}.md`];
	return text && render(text, (path) => IMAGES[`/docs/${path}`] ?? '');
}

export const find = (query: string) => search(SECTIONS, query).slice(0, 30);
