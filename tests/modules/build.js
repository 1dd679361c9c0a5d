import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { folderWith } from '../support/cli.js';

const API_VERSIONS = { 1: '1.14.1', 2: '2.0.4' };

/** Builds router.js into a module's folder, on Bitfocus's own base package for that API. */
export async function buildRouter(api, { version = '1.0.0', sourceId = 'source' } = {}) {
	// Some real manifests were written on Windows.
	const runtime = {
		type: 'node22',
		api: 'nodejs-ipc',
		apiVersion: API_VERSIONS[api],
		entrypoint: '..\\main.js'
	};
	const manifest = {
		id: `router-${api}`,
		version,
		manufacturer: 'Example',
		products: ['Router'],
		runtime
	};
	const folder = folderWith({
		'companion/manifest.json': JSON.stringify(manifest),
		'package.json': JSON.stringify({ type: api === 1 ? 'commonjs' : 'module' })
	});
	const entry = join(folderWith(), 'entry.js');
	const Router = `routerOn(base.InstanceBase, ${api}, '${sourceId}')`;
	writeFileSync(
		entry,
		`import * as base from ${JSON.stringify(resolve(`node_modules/companion-base-${api}/dist/${api === 1 ? 'index' : 'main'}.js`))};
		import { routerOn } from ${JSON.stringify(resolve('tests/modules/router.js'))};
		${api === 1 ? `base.runEntrypoint(${Router}, [])` : `export default ${Router}`};`
	);
	const output = { entryFileNames: 'main.js', format: api === 1 ? 'cjs' : 'es' };
	await build({
		configFile: false,
		publicDir: false,
		logLevel: 'error',
		ssr: { noExternal: true },
		build: { ssr: entry, outDir: folder, emptyOutDir: false, rolldownOptions: { output } }
	});
	return folder;
}
