import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { eventually, hostFor, Visitor } from './client';
import { VENUE_CARD } from './shows';

async function apiAs(role, args = ['run', folderWith(VENUE_CARD)]) {
	const local = new Visitor((await hostFor(args)).url);
	const { token } = (await local.call('token.create', { name: 'Desk', role })).json;
	const api = (method, path, body) =>
		local.request(method, `/api/v1/${path}`, JSON.stringify(body), {
			authorization: `Bearer ${token}`
		});
	const read = async (name) => (await api('GET', `values/${name}`)).json.value;
	return { local, api, read };
}

test("an administrator's token reaches the whole show, until it is revoked", async () => {
	const { local, api, read } = await apiAs('administrator');
	expect((await api('GET', 'status')).json).toMatchObject({
		mode: 'live',
		script: { name: 'Venue' }
	});
	expect((await api('POST', 'sequences/main%20show/start')).json).toEqual({ ok: true });
	await eventually(() => read('intShows')).toBe(1);

	for (const [name, value] of [
		['strTitle', 'Say "é" \\r h0D'],
		['output1', true],
		['intTakings', -3]
	]) {
		expect((await api('PUT', `values/${name}`, { value })).json).toEqual({ ok: true });
		expect(await read(name)).toBe(value);
	}
	await api('PUT', 'values/strTitle', { value: 1e-7 });
	expect(await read('strTitle')).toBe('0.0000001');
	await api('PATCH', 'settings', { unitName: 'Rack 2' });
	expect((await api('GET', 'settings')).json.unitName).toBe('Rack 2');

	for (const [status, cause, ...request] of [
		[404, /Did you mean "Pyro"/, 'POST', 'sequences/Pyra/start'],
		[404, /not an action/, 'POST', 'sequences/Pyro/explode'],
		[404, /no such address/, 'GET', 'constructor'],
		[405, /Use POST/, 'GET', 'sequences/Pyro/start'],
		[400, /"many"/, 'PUT', 'values/intShows', { value: 'many' }],
		[400, /"value" is missing/, 'PUT', 'values/intShows', {}],
		[400, /"colour"/, 'PATCH', 'settings', { colour: 'red' }]
	]) {
		expect(await api(...request)).toMatchObject({
			status,
			json: { error: expect.stringMatching(cause) }
		});
	}

	expect((await local.get('/api/v1/status')).status).toBe(401);
	await local.call('token.revoke', { name: 'Desk' });
	expect((await api('GET', 'status')).status).toBe(401);
});

test("an operator's token reaches only what the published panel offers", async () => {
	const { api, read } = await apiAs('operator');
	expect((await api('GET', 'sequences')).json).toMatchObject([{ name: 'Main Show' }]);
	expect((await api('GET', 'values')).json).toMatchObject([{ name: 'intShows' }]);
	await api('POST', 'sequences/Main%20Show/start');
	await eventually(() => read('intShows')).toBe(1);
	for (const request of [
		['POST', 'sequences/Pyro/start'],
		['POST', 'sequences/Main%20Show/reset'],
		['PUT', 'values/intShows', { value: 9 }],
		['GET', 'values/intTakings'],
		['GET', 'settings']
	]) {
		expect((await api(...request)).status, request[1]).toBe(403);
	}
});

test('says so when there is no show', async () => {
	const { api } = await apiAs('operator', ['serve']);
	expect((await api('GET', 'status')).status).toBe(503);
});
