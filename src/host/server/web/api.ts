import * as v from 'valibot';
import type { SequenceStatus, ValueStatus } from '$lib/runtime/api';
import { SETTINGS_SCHEMA } from '$lib/runtime/settings';
import { decodeUtf8, encodeUtf8 } from '$lib/text/bytes';
import { findWord } from '$lib/text/names';
import { listOf, quote } from '$lib/text/problem';
import { parseBoolean } from '$lib/values/parse';
import { HttpError, readJson, requireMethod, sendJson } from '../http';
import type { Exchange } from '../web-context';
import { ShowAccess, textOfValue } from './show-access';

const ACTIONS = ['start', 'pause', 'reset', 'stopLoop'] as const;
const FOR_ADMINISTRATORS: Record<string, string> = { settings: 'Settings', devices: 'Devices' };
const NEW_VALUE = v.object({ value: v.union([v.string(), v.number(), v.boolean()]) });
const SETTINGS_CHANGE = v.record(v.picklist(Object.keys(SETTINGS_SCHEMA.entries)), v.unknown());

function jsonValue(status: ValueStatus) {
	const { name, kind, type, value } = status;
	const about = { name, kind, type, stale: status.stale };
	if (type === 'boolean') return { ...about, value: parseBoolean(value) };
	if (type === 'integer' || type === 'decimal') return { ...about, value: Number(value) };
	return { ...about, value: decodeUtf8(textOfValue(status)) };
}

function jsonSequence({ name, state, frame, length }: SequenceStatus) {
	return { name, state, frame, length };
}

type Route = (show: ShowAccess, exchange: Exchange, ...parts: string[]) => Promise<unknown>;

/** By path, with `*` for a name, and then by method. */
const ROUTES: Record<string, Record<string, Route>> = {
	status: { GET: (show) => show.status() },
	sequences: { GET: async (show) => (await show.lists()).sequences.map(jsonSequence) },
	'sequences/*': { GET: async (show, _, name) => jsonSequence(await show.sequence(name)) },
	'sequences/*/*': {
		POST(show, _, name, word) {
			const action = findWord(word, ACTIONS);
			if (action) return show.control(name, action);
			throw new HttpError(404, `${quote(word)} is not an action. Use ${listOf(ACTIONS)}.`);
		}
	},
	values: { GET: async (show) => (await show.lists()).values.map(jsonValue) },
	'values/*': {
		GET: async (show, _, name) => jsonValue(await show.value(name)),
		async PUT(show, { request }, name) {
			const { value } = await readJson(request, NEW_VALUE);
			await show.set(name, encodeUtf8(spelled(value)));
		}
	},
	devices: {
		GET: async (show) =>
			(await show.present('devices')).map(({ name, state, reason }) => ({ name, state, reason }))
	},
	alerts: { GET: (show) => show.present('alerts') },
	'alerts/*/*': {
		POST(show, _, id, action) {
			if (action !== 'acknowledge') throw new HttpError(404, 'An alert takes only acknowledge.');
			return show.act(show.connection.call('alerts.acknowledge', { id: Number(id) }));
		}
	},
	settings: {
		GET: async (show) => (await show.present('settings')).settings,
		async PATCH(show, { request }) {
			const change = await readJson(request, SETTINGS_CHANGE);
			await show.act(show.connection.call('settings.change', change));
		}
	}
};

export async function answerMetrics({ request, response, gate, show }: Exchange): Promise<void> {
	requireMethod(request, 'GET');
	const access = new ShowAccess(show, gate.admitToken(request));
	const text = await access.connection.call('alerts.metrics', {}).finally(() => access.close());
	response.writeHead(200, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' }).end(text);
}

export async function answerApi(exchange: Exchange): Promise<void> {
	const { request, response, gate } = exchange;
	const caller = gate.admitToken(request);
	// Split before decoding, since a name may hold a slash.
	const [, , version, resource = '', ...names] = (request.url ?? '')
		.replace(/\/?(\?.*)?$/, '')
		.split('/')
		.map(decodeURIComponent);
	const pattern = [resource, ...names.map(() => '*')].join('/');
	const methods = version === 'v1' && Object.hasOwn(ROUTES, pattern) && ROUTES[pattern];
	if (!methods) throw new HttpError(404, 'There is no such address. Try /api/v1/status.');
	requireMethod(request, ...Object.keys(methods));
	if (FOR_ADMINISTRATORS[resource] && caller.role !== 'administrator') {
		throw new HttpError(403, `${FOR_ADMINISTRATORS[resource]} need an administrator's token.`);
	}

	const show = new ShowAccess(exchange.show, caller);
	try {
		const answer = await methods[request.method ?? '']?.(show, exchange, ...names);
		sendJson(response, answer ?? { ok: true });
	} finally {
		show.close();
	}
}

/** A script writes no exponent, which JSON and `String` give to a small number. */
function spelled(value: string | number | boolean): string {
	if (typeof value !== 'number' || !String(value).includes('e')) return String(value);
	return value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 });
}
