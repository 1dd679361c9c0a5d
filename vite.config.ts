import { sveltekit } from '@sveltejs/kit/vite';
import { realpathSync } from 'node:fs';
import { defineConfig } from 'vite';
import { CHUNK_GROUPS } from './scripts/app-chunks.js';

const checks = { bundlerTimings: false };

export default defineConfig({
	plugins: [sveltekit()],
	cacheDir: '.cache/vite',
	worker: { format: 'es', rolldownOptions: { checks } },
	build: {
		// Staff pages run on iPads that get nothing newer than iPadOS 15.
		target: ['chrome111', 'firefox114', 'safari15'],
		reportCompressedSize: false,
		// The editor is one large chunk on purpose.
		chunkSizeWarningLimit: 2000,
		rolldownOptions: {
			checks,
			output: {
				codeSplitting: { groups: CHUNK_GROUPS }
			}
		}
	},
	server: { host: '127.0.0.1', fs: { allow: ['static', realpathSync('node_modules')] } }
});
