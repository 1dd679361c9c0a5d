import { defineConfig } from '@playwright/test';
import { launchOptions } from './tests/support/chromium.js';
import { findProgram } from './tests/support/programs.js';

// The same engine with no window around it starts in half the time. Tests of Web Serial launch the whole browser themselves.
const executablePath =
	process.env.CHROMIUM_PATH ??
	findProgram('chromium-headless-shell') ??
	launchOptions.executablePath;

// Each test starts the host that it needs, on a free port: see tests/support/fixtures.ts.
export default defineConfig({
	testDir: 'tests/browser',
	testMatch: '**/*.spec.ts',
	forbidOnly: Boolean(process.env.CI),
	workers: 1,
	// Chromium can hang under umockdev, through no fault of ours. A test that needed a retry is listed as flaky.
	retries: process.env.CI ? 1 : 0,
	// Only guards against a hang: no test measures speed.
	timeout: 180_000,
	expect: { timeout: 30_000 },
	reporter: 'list',
	use: {
		viewport: { width: 1440, height: 900 },
		actionTimeout: 30_000,
		launchOptions: { ...launchOptions, executablePath }
	}
});
