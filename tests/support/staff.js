import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { WebSocket } from 'ws';

export const FOYER = readFileSync('tests/fixtures/foyer.ami', 'utf8');
export const FOYER_PANEL = readFileSync('tests/fixtures/foyer.panel', 'utf8');

/** Options that admit a tablet at `tablet.test`, which stands for a LAN address. */
export const FOR_TABLETS = {
	args: ['--no-udp', '--allow-host', 'tablet.test'],
	env: {
		CUEWRIGHT_ADMIN_PASSWORD: 'Administrator-secret',
		CUEWRIGHT_SCHEDULER_PASSWORD: 'Scheduler-secret',
		CUEWRIGHT_OPERATOR_PASSWORD: 'Operator-secret'
	}
};

/** A touch tablet in Tokyo's zone, logged in over plain HTTP. */
export async function openTablet(browser, host, path, role, options = {}) {
	const context = await browser.newContext({
		viewport: { width: 1024, height: 768 },
		hasTouch: true,
		isMobile: true,
		timezoneId: 'Asia/Tokyo',
		...options
	});
	const page = await context.newPage();
	await page.goto(host.url.replace('127.0.0.1', 'tablet.test') + path);
	await page.getByRole('radio', { name: role }).tap();
	await page.getByLabel('Password').fill(`${role}-secret`);
	await page.getByRole('button', { name: 'Log in' }).tap();
	await page.getByLabel('Password').waitFor({ state: 'detached' });
	return page;
}

/** A controller socket from the host's own machine, which needs no login. */
export async function socketTo(host, onMessage) {
	const socket = new WebSocket(`${host.url.replace('http', 'ws')}/_host/socket/controller`);
	socket.on('message', (data) =>
		String(data) === '.' ? socket.send('.') : onMessage(JSON.parse(data))
	);
	await once(socket, 'open');
	return { send: (message) => socket.send(JSON.stringify(message)), close: () => socket.close() };
}

export async function callAsAdministrator(host, name, input = {}) {
	let answered;
	const answer = new Promise((resolve) => (answered = resolve));
	const socket = await socketTo(host, answered);
	socket.send({ type: 'call', id: 1, name, input });
	const { type, message, output } = await answer.finally(socket.close);
	if (type === 'error') throw new Error(message);
	return output;
}

/** Every script that a page has loaded: their text, and their size in all once gzipped. */
export async function scriptsOf(page) {
	const texts = await page.evaluate(() => {
		const urls = performance.getEntriesByType('resource').map(({ name }) => name);
		const scripts = [...new Set(urls)].filter((url) => url.endsWith('.js'));
		return Promise.all(scripts.map(async (url) => (await fetch(url)).text()));
	});
	return {
		text: texts.join('\n'),
		bytes: texts.reduce((sum, text) => sum + gzipSync(text).length, 0)
	};
}
