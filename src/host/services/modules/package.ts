import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import * as v from 'valibot';
import type { ModuleInfo } from '$lib/remote/host/host-calls';
import { decodeText } from '$lib/text/decode';
import { InputError, quote } from '$lib/text/problem';

/** It names a folder, on every system. */
export const MODULE_ID = /^(?!(?:con|prn|aux|nul|com\d|lpt\d)$)[a-z\d][\w-]{0,99}$/i;

const MANIFEST = v.object({
	id: v.pipe(v.string(), v.regex(MODULE_ID)),
	version: v.optional(v.string(), '0.0.0'),
	manufacturer: v.fallback(v.string(), ''),
	products: v.fallback(v.array(v.string()), []),
	keywords: v.fallback(v.array(v.string()), []),
	runtime: v.object({ apiVersion: v.string(), entrypoint: v.string() })
});

export interface ModulePackage extends ModuleInfo {
	folder: string;
	entry: string;
	api: 1 | 2;
}

export const manifestIn = (folder: string) => join(folder, 'companion', 'manifest.json');

function readJson(path: string): unknown {
	try {
		return JSON.parse(decodeText(readFileSync(path)));
	} catch {
		return undefined;
	}
}

/** A module that is run from its source says 0.0.0, and has the real version in its dependency. */
function apiVersionOf(folder: string, stated: string): string {
	if (stated !== '0.0.0') return stated;
	const base = readJson(join(folder, 'node_modules', '@companion-module', 'base', 'package.json'));
	return v.is(v.object({ version: v.string() }), base) ? base.version : '1';
}

/** Throws an `InputError` for what is no module that we can run. */
export function readPackage(given: string): ModulePackage {
	const folder = realpathSync(given);
	const manifest = v.safeParse(MANIFEST, readJson(manifestIn(folder)));
	if (!manifest.success) {
		const part = v.getDotPath(manifest.issues[0]) ?? 'JSON';
		throw new InputError(
			`Its companion/manifest.json has no valid ${part}. Get the module again from its maker.`
		);
	}
	const { id, version, manufacturer, products, keywords, runtime } = manifest.output;
	const apiVersion = apiVersionOf(folder, runtime.apiVersion);
	const api = Number.parseInt(apiVersion);
	if (api !== 1 && api !== 2)
		throw new InputError(
			`${id} is built on module API ${apiVersion}. Use a version that is built on 1.x or 2.x.`
		);
	const entry = resolve(folder, 'companion', runtime.entrypoint.replaceAll('\\', '/'));
	const within = relative(folder, entry);
	if (within.startsWith('..') || isAbsolute(within) || !existsSync(entry))
		throw new InputError(
			`${id} starts at ${quote(runtime.entrypoint)}, which is not in its folder. Use a built package.`
		);
	return {
		id,
		version,
		make: manufacturer,
		model: products.join(', '),
		keywords: keywords.join(' '),
		folder,
		entry,
		api
	};
}
