import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** Tests that need no build, no browser and no other program. */
const UNIT = [
	'src/**/*.test.ts',
	'tests/{engine,import,library,panels}/**/*.test.ts',
	'tests/{device-shows,docs,event-reference,import-rules,portability,xml-comments}.test.ts',
	'tests/schedule/{service,venue}.test.ts',
	'tests/screens/{desk,device}.test.ts',
	'tests/unattended/simulation.test.ts',
	'tests/timecode/{chase,host-midi}.test.ts'
];

export default defineConfig({
	resolve: { alias: { $lib: resolve('src/lib') } },
	cacheDir: '.cache/vite',
	publicDir: false,
	test: {
		projects: [
			{ extends: true, test: { name: 'unit', include: UNIT } },
			{ extends: true, test: { name: 'system', include: ['tests/**/*.test.ts'], exclude: UNIT } }
		],
		setupFiles: ['tests/support/seed.ts'],
		// Only a guard against a hang: no test measures speed.
		testTimeout: 120_000,
		hookTimeout: 120_000
	}
});
