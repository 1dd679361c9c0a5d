import { timingSafeEqual } from 'node:crypto';
import { TOKEN_FIELD } from '$lib/webscript/html';
import { readCookie, writeCookie } from '../../access/gate';
import { newSecret } from '../../access/logins';
import { HttpError, readBody } from '../http';
import type { Exchange } from '../web-context';

/** A signature of this browser's own cookie. Another site can read neither. */
export function formToken({ request, response, host }: Exchange): string {
	const mark = readCookie(request, 'form') || newSecret();
	writeCookie(response, 'form', mark);
	return host.logins.sign(mark);
}

/** Throws unless the form came from one of this host's pages. */
export async function readForm({ request }: Exchange, token: string): Promise<URLSearchParams> {
	if (request.headers['content-type']?.startsWith('multipart/')) {
		throw new HttpError(415, 'A form cannot carry files. Remove its enctype.');
	}
	const form = new URLSearchParams(await readBody(request));
	const [given, wanted] = [Buffer.from(form.get(TOKEN_FIELD) ?? ''), Buffer.from(token)];
	if (given.length === wanted.length && timingSafeEqual(given, wanted)) return form;
	throw new HttpError(403, 'This form is out of date, or cookies are off. Load the page again.');
}
