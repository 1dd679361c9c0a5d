import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { breachesIn, LAYERS } from '../scripts/imports/rules.js';

const rulesBrokenBy = (files) => breachesIn(new Map(Object.entries(files))).map(({ rule }) => rule);
const component = (code) =>
	`<script lang="ts" generics="T extends Map<string, T>">${code}</script>`;

it.each([
	['layers-import-inward', { 'src/lib/time/a.ts': "import { b } from '$lib/engine/b';" }],
	['layers-import-inward', { 'src/lib/time/a.ts': "import type { B } from '../engine/b';" }],
	['layers-import-inward', { 'src/lib/time/a.ts': "type B = import('../engine/b').B;" }],
	['layers-import-inward', { 'src/lib/time/a.ts': "export * from '../engine/b';" }],
	['layers-import-inward', { 'src/lib/card/a.ts': "await import('../../workers/b');" }],
	['known-folders-only', { 'src/lib/utils/a.ts': '' }],
	['known-folders-only', { 'src/lib/a.ts': '' }],
	['known-folders-only', { 'src/server/a.ts': '' }],
	['node-only-in-host', { 'src/lib/card/a.ts': "import { join } from 'node:path';" }],
	['host-has-no-browser-code', { 'src/host/a.ts': "import type { B } from '$lib/storage/b';" }],
	['browser-has-no-host-code', { 'src/workers/a.ts': "import type { B } from '../host/b';" }],
	['workers-have-no-screens', { 'src/workers/a.ts': "import '$lib/ui/kit/b';" }],
	['shell-only-in-routes', { 'src/lib/ui/grid/A.svelte': component("import '../shell/b';") }],
	[
		'no-circle-of-files',
		{ 'src/lib/time/a.ts': "import './b';", 'src/lib/time/b/index.ts': "import '../a';" }
	],
	[
		'no-circle-in-ui',
		{
			'src/lib/ui/grid/A.svelte': component("import type { B } from '../live/b';"),
			'src/lib/ui/live/c.ts': "import '$lib/ui/grid/d';"
		}
	]
])('a breach of %s is reported (%#)', (rule, files) => {
	expect(rulesBrokenBy(files)).toEqual([rule]);
});

it('lets code import inward, and files of a layer name each other’s types', () => {
	const files = {
		'src/lib/engine/a.ts': "import './b'; import '$lib/time/c';",
		'src/lib/engine/b.ts': "import type { A } from './a';",
		'src/lib/ui/grid/d.ts': "import type { E } from '../../../workers/e';",
		'src/routes/+layout.svelte': component("import Shell from '$lib/ui/shell/Shell.svelte';"),
		'src/host/f.ts': "import 'node:fs'; import '$lib/engine/a';"
	};
	expect(rulesBrokenBy(files)).toEqual([]);
});

it('docs/architecture.md lists the layers in the order of the rules', () => {
	const section = readFileSync('docs/architecture.md', 'utf8')
		.split('## Layers')[1]
		.split('\n## ')[0];
	expect([...section.matchAll(/^\| `([\w-]+)` \|/gm)].map(([, name]) => name)).toEqual(LAYERS);
});
