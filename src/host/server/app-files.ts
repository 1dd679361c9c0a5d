import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { isLocalRequest } from '../access/origin';
import { HttpError, requireMethod } from './http';
import type { Exchange } from './web-context';

/** Built chunks lie at several depths under dist/host, which is beside dist/app. */
function findApp(): string | undefined {
	let folder = dirname(fileURLToPath(import.meta.url));
	for (let level = 0; level < 3; level++, folder = dirname(folder)) {
		if (existsSync(join(folder, 'app', 'index.html'))) return join(folder, 'app');
	}
	return undefined;
}

/** Serves the built app. It holds nothing of any show, so it needs no login. */
export function appFiles(): (exchange: Exchange) => void {
	const app = findApp();
	if (!app) {
		return () => {
			throw new HttpError(503, 'The app is not built. Run "npm run build".');
		};
	}
	// `dev` looks each file up when it is asked for, so an updated package is served whole.
	const serve = sirv(app, {
		dev: true,
		etag: true,
		setHeaders(response, path) {
			const named = path.startsWith('/_app/immutable/');
			response.setHeader('cache-control', named ? 'max-age=31536000, immutable' : 'no-cache');
		}
	});

	return ({ request, response, path }) => {
		requireMethod(request, 'GET', 'HEAD');
		if (/(^|\/)\.|[\\\0]/.test(path)) throw new HttpError(404, 'There is no such page.');
		// Pages name their scripts by relative paths, which need the final slash.
		if (/^(\/[\w-]+)+$/.test(path) && existsSync(join(app, path, 'index.html'))) {
			const query = /\?.*/.exec(request.url ?? '')?.[0] ?? '';
			return void response.writeHead(308, { location: `${path}/${query}` }).end();
		}
		// Isolation gives the engine shared memory, with which it can sleep to a frame's deadline.
		if (isLocalRequest(request) || 'encrypted' in request.socket) {
			response.setHeader('cross-origin-opener-policy', 'same-origin');
			response.setHeader('cross-origin-embedder-policy', 'credentialless');
		}
		serve(request, response, () => {
			throw new HttpError(404, 'There is no such page.');
		});
	};
}
