import type { SpawnOptions } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Launch } from './child/protocol';
import type { ModulePackage } from './package';

const HEAP_MEGABYTES = 256;
/** A module gets none of the host's other variables, which may hold passwords. */
const PASSED_ON = ['SystemRoot', 'TZ', 'LANG', 'NODE_EXTRA_CA_CERTS'];

function childScript(): string {
	const here = dirname(fileURLToPath(import.meta.url));
	const places = [here, dirname(here), join(here, '../../../../dist/host')];
	const paths = places.map((folder) => join(folder, 'module-child.mjs'));
	return realpathSync(paths.find((path) => existsSync(path)) ?? 'module-child.mjs');
}

/** Node's permission model: it may read its own files, and neither write nor start a program. */
function fence(...readable: string[]): string[] {
	const knows = (flag: string) => process.allowedNodeEnvironmentFlags.has(flag);
	return [
		knows('--permission') ? '--permission' : '--experimental-permission',
		...readable.map((path) => `--allow-fs-read=${path}`),
		...['--allow-net'].filter(knows)
	];
}

/** The arguments for `spawn` that start a module's process. */
export function launchOf(
	{ id, version, api, entry, folder }: ModulePackage,
	given: Pick<Launch, 'label' | 'describe'>
): [string, string[], SpawnOptions] {
	const script = childScript();
	const launch: Launch = { id, version, api, entry, ...given };
	// Many modules are written for Node 22, which has WebSocket.
	const webSocket = 'WebSocket' in globalThis ? [] : ['--experimental-websocket'];
	const flags = [
		...webSocket,
		'--no-warnings',
		`--max-old-space-size=${HEAP_MEGABYTES}`,
		...fence(script, folder)
	];
	const env = Object.fromEntries(PASSED_ON.map((name) => [name, process.env[name]]));
	return [
		process.execPath,
		[...flags, script, JSON.stringify(launch)],
		{ cwd: folder, env, windowsHide: true, stdio: ['ignore', 'ignore', 'ignore', 'pipe'] }
	];
}
