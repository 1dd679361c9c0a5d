import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** Builds the command line. Its dependencies stay in node_modules. */
export default defineConfig({
	resolve: { alias: { $lib: resolve('src/lib') } },
	cacheDir: '.cache/vite',
	publicDir: false,
	build: { ssr: 'src/host/cli/cli.ts', outDir: 'dist/host', target: 'node20' }
});
