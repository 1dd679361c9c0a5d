import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.js';

/** Under `npm install --global`, the npm that a script starts would inherit that setting. */
const LOCAL = { npm_config_global: 'false', npm_config_location: 'project' };

function changedAt(path) {
	const full = join(root, path);
	if (!existsSync(full)) return 0;
	const inside = statSync(full).isDirectory() ? readdirSync(full, { recursive: true }) : [];
	return Math.max(...['', ...inside].map((name) => statSync(join(full, name)).mtimeMs));
}

function packagesIn(lockFile) {
	const full = join(root, lockFile);
	return existsSync(full) ? JSON.parse(readFileSync(full, 'utf8')).packages : {};
}

/** By versions, not dates: a checkout touches the lock file without changing it. */
export function installIfNeeded() {
	const installed = packagesIn('node_modules/.package-lock.json');
	const missing = Object.entries(packagesIn('package-lock.json')).some(
		([path, { version, optional }]) => path && !optional && installed[path]?.version !== version
	);
	if (missing) run('npm ci --include=dev --ignore-scripts', LOCAL);
}

export function needsBuild() {
	const sources = Math.max(...['src', 'static', 'package-lock.json'].map(changedAt));
	const built = Math.min(...['dist/app/index.html', 'dist/host/cli.js'].map(changedAt));
	return built < sources;
}

export function buildIfNeeded() {
	if (needsBuild()) run('npm run build', LOCAL);
}
