import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { describe, preamble } from './report';
import type { Section } from './section';

const PAGE = 'docs/performance.md';

const sections = Object.entries(
	import.meta.glob<Section>('./sections/*.ts', { eager: true, import: 'section' })
)
	.map(([path, section]) => ({ ...section, name: basename(path, '.ts') }))
	.sort((a, b) => a.order - b.order);

const { values, positionals } = parseArgs({
	options: { write: { type: 'boolean' }, quick: { type: 'boolean' } },
	allowPositionals: true
});
const unknown = positionals.find((name) => !sections.some((section) => section.name === name));
if (unknown) {
	console.error(
		`There is no section "${unknown}". Choose from: ${sections.map(({ name }) => name).join(', ')}.`
	);
	process.exit(2);
}

/** Replaces one section of the page, and keeps the others. */
function write(title: string, text: string): void {
	const written = existsSync(PAGE) ? readFileSync(PAGE, 'utf8').split(/^(?=## )/m) : [];
	const parts = sections.map((section) =>
		section.title === title
			? text
			: written.find((part) => part.startsWith(`## ${section.title}\n`))
	);
	writeFileSync(
		PAGE,
		`${[preamble(), ...parts].flatMap((part) => part?.trimEnd() ?? []).join('\n\n')}\n`
	);
}

console.log(preamble());
for (const section of sections.filter(
	({ name }) => positionals.length === 0 || positionals.includes(name)
)) {
	try {
		const text = describe(section, await section.run());
		console.log(text);
		if (values.write) write(section.title, text);
	} catch (error) {
		console.error(`${section.title} failed:`, error);
		process.exitCode = 1;
	}
}
process.exit();
