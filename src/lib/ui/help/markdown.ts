import { Marked, type Token } from 'marked';

export interface Section {
	page: string;
	pageTitle: string;
	anchor: string;
	title: string;
	text: string;
}

/** As GitHub makes a heading's anchor, so that one link works there and here. */
export function anchorOf(heading: string): string {
	return heading
		.toLowerCase()
		.replace(/[^\p{L}\p{N} _-]/gu, '')
		.replaceAll(' ', '-');
}

const escape = (text: string) => text.replace(/[&<>"]/g, (found) => `&#${found.charCodeAt(0)};`);
const plain = (markdown: string) =>
	markdown.replace(/\]\([^)]*\)|^[|\s:-]+$/gm, '').replace(/[*`|[\s]+/g, ' ');

export function tokensOf(markdown: string): Token[] {
	return new Marked().lexer(markdown);
}

export function sectionsOf(page: string, markdown: string): Section[] {
	const sections: Section[] = [];
	for (const token of tokensOf(markdown)) {
		const last = sections.at(-1);
		if (token.type === 'heading') {
			const title = plain(token.text).trim();
			sections.push({
				page,
				pageTitle: sections[0]?.title ?? title,
				anchor: anchorOf(token.text),
				title,
				text: ''
			});
		} else if (last) last.text += plain(token.raw);
	}
	return sections;
}

/** The sections that hold every word; those with the words in their title come first. */
export function search(
	sections: readonly Section[],
	query: string
): (Section & { excerpt: string })[] {
	const words = query.toLowerCase().split(/\s+/).filter(Boolean);
	const score = ({ title, pageTitle, text }: Section) => {
		const places = [title, pageTitle, text].map((part) => part.toLowerCase());
		const weights = words.map(
			(word) => [5, 3, 1][places.findIndex((place) => place.includes(word))] ?? 0
		);
		return weights.includes(0) ? 0 : weights.reduce((sum, weight) => sum + weight, 0);
	};
	return sections
		.map((section) => ({ section, score: score(section) }))
		.filter((found) => found.score > 0)
		.sort((a, b) => b.score - a.score)
		.map(({ section }) => {
			const from = Math.max(0, section.text.toLowerCase().indexOf(words[0] ?? '') - 50);
			return {
				...section,
				excerpt: `${from > 0 ? '…' : ''}${section.text.slice(from, from + 180)}…`
			};
		});
}

/** A link to another page becomes `?page=NAME#anchor`. One to a file of the repository becomes plain text. */
export function render(markdown: string, imageUrl: (path: string) => string): string {
	const marked = new Marked({
		renderer: {
			html: ({ text }) => escape(text),
			heading({ tokens, depth, text }) {
				// The screen has the one h1.
				return `<h${depth + 1} id="${escape(anchorOf(text))}">${this.parser.parseInline(tokens)}</h${depth + 1}>`;
			},
			code: ({ text }) => `<pre tabindex="0"><code>${escape(text)}</code></pre>`,
			image: ({ href, text }) => `<img src="${escape(imageUrl(href))}" alt="${escape(text)}">`,
			link({ href, tokens }) {
				const label = this.parser.parseInline(tokens);
				if (/^https?:/.test(href))
					return `<a href="${escape(href)}" target="_blank" rel="noreferrer">${label}</a>`;
				const [, page, anchor = ''] = /^(?:([\w-]+)\.md)?(#.*)?$/.exec(href) ?? [];
				return page || anchor
					? `<a href="${page ? `?page=${page}` : ''}${escape(anchor)}">${label}</a>`
					: label;
			}
		}
	});
	return marked.parse(markdown, { async: false });
}
