import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { breachesIn } from './imports/rules.js';
import { root } from './run.js';

const paths = readdirSync(join(root, 'src'), { recursive: true })
	.map((name) => `src/${name.replaceAll('\\', '/')}`)
	.filter((path) => /\.(ts|js|svelte)$/.test(path) && !path.endsWith('.test.ts'));
const breaches = breachesIn(
	new Map(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]))
);

for (const { rule, where } of breaches) console.error(`${rule}:\n    ${where}`);
if (breaches.length > 0) {
	console.error(
		'The rules are in scripts/imports/rules.js, and their reasons in docs/architecture.md.'
	);
	process.exitCode = 1;
}
