import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { ModuleInfo } from '$lib/remote/host/host-calls';
import { HttpError, requireMethod, sendJson } from '../../server/http';
import type { Exchange } from '../../server/web-context';
import { ModuleFolder } from './folder';

/** A bundle of hundreds is for the command line, where no show is waiting on the same process. */
const LARGEST_UPLOAD = 50 * 1024 * 1024;

export function infoOf({ id, version, make, model, keywords }: ModuleInfo): ModuleInfo {
	return { id, version, make, model, keywords };
}

/** Installs the archive that is the request's body. */
export async function answerModuleUpload({
	request,
	response,
	gate,
	host
}: Exchange): Promise<void> {
	requireMethod(request, 'POST');
	gate.admit(request, 'administrator');
	if (!(Number(request.headers['content-length']) <= LARGEST_UPLOAD))
		throw new HttpError(
			413,
			'The limit is 50 MB. Install a larger bundle with "cuewright module add".'
		);
	const modules = new ModuleFolder(host.options.state);
	const { installed, refused } = await modules.withScratch(async (scratch) => {
		const archive = join(scratch, 'upload.tgz');
		await pipeline(request, createWriteStream(archive));
		return modules.add(archive);
	});
	sendJson(response, { installed: installed.map(infoOf), refused });
}
