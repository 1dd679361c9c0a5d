import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, runShow } from '../network/live';
import { findProgram } from '../support/programs.js';
import { Visitor } from './client';

const PLAYER = `<devices><device name="Player \\ 1" port="udp" host="127.0.0.1" remotePort="9"/></devices>`;

async function showWithToken() {
	const show = await runShow([PLAYER]);
	const visitor = new Visitor(show.host.url);
	const { token } = (await visitor.call('token.create', { name: 'Desk', role: 'operator' })).json;
	const ask = (method, path) =>
		visitor.request(method, path, undefined, { authorization: `Bearer ${token}` });
	return { show, visitor, ask };
}

test('a hook hears of an alert and of its end, and the API lists and acknowledges it', async () => {
	const heard = [];
	const hook = createServer(async (request, response) => {
		heard.push({ path: request.url, ...JSON.parse(await text(request)) });
		response.end();
	}).listen(0, '127.0.0.1');
	await once(hook, 'listening');
	onTestFinished(() => void hook.close());
	const { show, ask } = await showWithToken();
	await expect(show.call('settings.change', { alertHook: 'example' })).rejects.toThrow('such as');
	const alertHook = `http://127.0.0.1:${hook.address().port}/tell?key=1`;
	await show.call('settings.change', { alertHook, alertHoldOff: 0 });

	await show.run('', 'Raise Alert', '"Smoke"', '"Füll \\"it\\" up"');
	await eventually(() => heard.length).toBe(1);
	await show.run('', 'Clear Alert', '"Smoke"');
	await eventually(() => heard).toMatchObject([
		{ path: '/tell?key=1', event: 'raised', text: 'Cuewright: Füll "it" up', end: null },
		{ event: 'cleared', subject: 'Smoke' }
	]);

	await show.run('', 'Raise Alert', '"Door"');
	const [{ id }] = (await ask('GET', '/api/v1/alerts')).json;
	expect((await ask('POST', `/api/v1/alerts/${id}/acknowledge`)).json).toEqual({ ok: true });
	expect((await ask('GET', '/api/v1/alerts')).json[0].acknowledged.by).toContain('Desk');
});

test('/metrics needs a token, and is in the text form of Prometheus', async () => {
	const { visitor, ask } = await showWithToken();
	expect((await visitor.request('GET', '/metrics')).status).toBe(401);
	const { text: metrics } = await ask('GET', '/metrics');
	expect(metrics).toContain('cuewright_device_state{device="Player \\\\ 1",state="online"} 0\n');
	expect(metrics).toMatch(/^cuewright_frame_lateness_seconds\{statistic="p99"\} [\d.e-]+$/m);
	// Debian's package would also start a server, so the tests never install it.
	if (!findProgram('promtool')) return;
	const checked = spawnSync('promtool', ['check', 'metrics'], { input: metrics, encoding: 'utf8' });
	expect([checked.stderr, checked.status]).toEqual(['', 0]);
});
