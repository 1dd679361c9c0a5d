// npm's `prepare` step: after `npm install` in a checkout, before `npm pack`, and in a git install.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfNeeded, installIfNeeded, needsBuild } from './prepare-checkout.js';
import { root } from './run.js';

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone, and passes `--global` on to it.
 * That installs no build tools, and puts a link to the clone where the package is about to be
 * unpacked, so the package would vanish with the clone. This puts a folder back.
 *
 * It also wipes the dependencies that are unpacked there already. `bundleDependencies` in
 * package.json prevents that: npm unpacks a package that has any before all its other dependencies.
 */
function replaceLinkToClone() {
	const { npm_config_global_prefix: prefix, npm_package_resolved: source } = process.env;
	// Only the last run, which packs the clone, has a source. A linked checkout is not in npm's cache.
	if (!prefix || !source || !/[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(root)) return;
	const lib = process.platform === 'win32' ? '' : 'lib';
	const place = join(prefix, lib, 'node_modules', process.env.npm_package_name);
	if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
	if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return;
	unlinkSync(place);
	mkdirSync(place);
}

// A build needs the tools, and a package needs the dependency that it bundles.
if (!existsSync(join(root, 'node_modules', needsBuild() ? 'vite' : ''))) installIfNeeded();
buildIfNeeded();
replaceLinkToClone();
