import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** Builds the process in which a Companion module runs. It is one file, since it may read no other of ours. */
export default defineConfig({
	resolve: { alias: { $lib: resolve('src/lib') } },
	cacheDir: '.cache/vite',
	publicDir: false,
	build: {
		ssr: 'src/host/services/modules/child/main.ts',
		outDir: 'dist/host',
		emptyOutDir: false,
		target: 'node20',
		rolldownOptions: { output: { entryFileNames: 'module-child.mjs' } }
	}
});
