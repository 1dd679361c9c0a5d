import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { trueSpelling } from './state-folder';

/** Names that the system frees when their process dies, so that a crash leaves no stale lock. */
const NAMESPACES: Partial<Record<NodeJS.Platform, string>> = {
	linux: '\0',
	win32: '\\\\?\\pipe\\'
};

/** Claims a folder until this process ends. False if another has it; true where that cannot be told. */
export function claimFolder(folder: string): Promise<boolean> {
	const namespace = NAMESPACES[process.platform];
	if (namespace === undefined || !existsSync(folder)) return Promise.resolve(true);
	const mark = createHash('sha256').update(trueSpelling(folder)).digest('hex');
	return new Promise((resolve) => {
		createServer((socket) => socket.destroy())
			.on('error', ({ code }: NodeJS.ErrnoException) => resolve(code !== 'EADDRINUSE'))
			.listen(`${namespace}cuewright-${mark}`, () => resolve(true))
			.unref();
	});
}
