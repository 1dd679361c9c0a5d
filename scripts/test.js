import { lacks } from '../tests/support/programs.js';
import { findChromium } from '../tests/support/chromium.js';
import { buildIfNeeded, installIfNeeded } from './prepare-checkout.js';
import { run } from './run.js';
import { ensureSystemPackages } from './system-packages.js';

installIfNeeded();
ensureSystemPackages();
buildIfNeeded();
run('npx vitest run');
if (!lacks('Chrome, Edge or Chromium: install one, or set CHROMIUM_PATH', findChromium())) {
	run('npx playwright test');
}
