import type { ServerResponse } from 'node:http';
import { escapeHtml } from '$lib/webscript/html';

export const LOGIN_FIELDS = { user: '_user', password: '_password' };

const STYLE = `
:root { color-scheme: dark light; font: 17px/1.5 system-ui, sans-serif }
main { max-width: 26rem; margin: 15vh auto 0; padding: 0 1rem }
label { display: block; margin-bottom: 1rem }
input, button { box-sizing: border-box; width: 100%; min-height: 44px; padding: 0 0.75rem; font: inherit }`;

function plainPage(title: string, body: string): string {
	return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} · Cuewright</title>
<style>${STYLE}</style>
<main><h1>${title}</h1>${body}</main>
</html>`;
}

export function sendHtml(response: ServerResponse, status: number, html: string): void {
	const headers = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' };
	response.writeHead(status, headers).end(html);
}

export function sendNotice(response: ServerResponse, status: number, message: string): void {
	const title = status === 404 ? 'Not found' : 'That did not work';
	const again = response.req.method === 'POST' ? '<p><a href="">Back to the page</a></p>' : '';
	sendHtml(response, status, plainPage(title, `<p>${escapeHtml(message)}</p>${again}`));
}

/** Shown in place of a card's page that needs a login. It posts back to that page. */
export function loginPage(message: string): string {
	return plainPage(
		'Log in',
		`<p role="status">${escapeHtml(message)}</p>
<form method="post">
<label>User name <input name="${LOGIN_FIELDS.user}" value="operator" autocomplete="username" autocapitalize="none" required></label>
<label>Password <input name="${LOGIN_FIELDS.password}" type="password" autocomplete="current-password" autofocus required></label>
<button>Log in</button>
</form>`
	);
}
