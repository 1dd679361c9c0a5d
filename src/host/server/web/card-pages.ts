import { extname } from 'node:path';
import { checkCardPath, kindOfFile } from '$lib/card/card';
import { decodeText } from '$lib/text/decode';
import { InputError, quote } from '$lib/text/problem';
import { protectForms } from '$lib/webscript/html';
import { parsePage } from '$lib/webscript/parse';
import { renderPage } from '$lib/webscript/render';
import { HttpError, requireMethod } from '../http';
import type { Exchange } from '../web-context';
import { readFirstOf, type CardFile } from './card-cache';
import { formToken, readForm } from './form-token';
import { LOGIN_FIELDS, loginPage, sendHtml } from './notice-pages';
import { LoginNeeded, PageVisit, Redirect } from './page-visit';
import { HOST_ITSELF, ShowAccess } from './show-access';

const PAGE_TYPES = ['.php', '.html', '.htm'];
/** Nothing else on a card is ever served: not its scripts, schedules or panels. */
const FILE_TYPES: Record<string, string> = {
	'.css': 'text/css; charset=utf-8',
	'.js': 'text/javascript; charset=utf-8',
	'.json': 'application/json',
	'.txt': 'text/plain; charset=utf-8',
	'.pdf': 'application/pdf',
	'.png': 'image/png',
	'.jpg': 'image/jpeg',
	'.jpeg': 'image/jpeg',
	'.gif': 'image/gif',
	'.webp': 'image/webp',
	'.svg': 'image/svg+xml',
	'.ico': 'image/x-icon',
	'.woff': 'font/woff',
	'.woff2': 'font/woff2'
};
const POLICY = "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

/** Looks in the card's `web` folder, and then at its top, where a V Series card has its pages. */
async function findFile(card: ShowAccess, wanted: string): Promise<CardFile | undefined> {
	checkCardPath(wanted);
	const type = extname(wanted).toLowerCase();
	if (!PAGE_TYPES.includes(type) && !FILE_TYPES[type]) return undefined;
	return readFirstOf(card, [`web/${wanted}`, wanted]);
}

async function findDefaultPage(card: ShowAccess, folder: string): Promise<CardFile | undefined> {
	const { httpPage } = (await card.present('settings')).settings;
	for (const name of [httpPage, 'index.php', 'index.html', 'home.php']) {
		const file = await findFile(card, folder + name).catch(() => undefined);
		if (file) return file;
	}
	return undefined;
}

/** `target` counts from the `web` folder, and may have a query. It can never lead elsewhere. */
function redirect({ response }: Exchange, target: string): void {
	const [, page = '', query = ''] = /^(?:\/web\/)?([^?]*)(.*)$/s.exec(target) ?? [];
	if (page !== '') checkCardPath(page.replace(/(?<=.)\/$/, ''));
	const path = page.split('/').map(encodeURIComponent).join('/');
	const location = `/web/${path}${query && `?${new URLSearchParams(query).toString()}`}`;
	response.writeHead(303, { location }).end();
}

async function runPage(exchange: Exchange, card: ShowAccess, file: CardFile, address: string) {
	const { request, response } = exchange;
	const token = formToken(exchange);
	const form = request.method === 'POST' ? await readForm(exchange, token) : undefined;
	const visit = new PageVisit(exchange, form, card);

	async function render(): Promise<string> {
		const user = form?.get(LOGIN_FIELDS.user);
		if (user) {
			const admitted = await visit.logIn(user, form?.get(LOGIN_FIELDS.password) ?? '');
			throw admitted ? new Redirect(address) : new LoginNeeded('That name or password is wrong.');
		}
		const scripted = file.path.toLowerCase().endsWith('.php');
		return scripted
			? renderPage((file.page ??= parsePage(file.bytes)), visit)
			: decodeText(file.bytes);
	}

	try {
		sendHtml(response, 200, protectForms(await render(), token));
	} catch (error) {
		if (error instanceof Redirect) return redirect(exchange, error.message);
		if (error instanceof LoginNeeded) {
			return sendHtml(response, 401, protectForms(loginPage(error.message), token));
		}
		if (!(error instanceof InputError)) throw error;
		throw new HttpError(form ? 400 : 500, `${file.path}:${error.line ?? 1}: ${error.message}`);
	} finally {
		visit.close();
	}
}

export async function answerCardPage(exchange: Exchange, address: string): Promise<void> {
	const { request, response, host, gate } = exchange;
	requireMethod(request, 'GET', 'HEAD', 'POST');
	// A card may come from anyone, and its pages share the app's origin and logins.
	const scripts = host.options.pageScripts ? '' : "; script-src 'none'";
	response.setHeader('content-security-policy', POLICY + scripts);

	const card = new ShowAccess(exchange.show, HOST_ITSELF);
	try {
		const isFolder = address === '' || address.endsWith('/');
		const file = await (isFolder ? findDefaultPage : findFile)(card, address);
		if (!file) throw new HttpError(404, `The card has no page ${quote(address || 'home.php')}.`);
		const type = FILE_TYPES[extname(file.path).toLowerCase()];
		if (!type) return await runPage(exchange, card, file, address);
		if (kindOfFile(file.path) !== 'page') gate.admit(request, 'operator');
		const headers = {
			'content-type': type,
			'cache-control': 'no-cache',
			etag: `"${file.revision}"`
		};
		if (request.headers['if-none-match'] === headers.etag) response.writeHead(304, headers).end();
		else response.writeHead(200, headers).end(file.bytes);
	} finally {
		card.close();
	}
}
