import * as v from 'valibot';
import type { HostCalls } from '$lib/remote/host/host-calls';
import { ROLES, type Role } from '$lib/runtime/controller';
import { messageOf } from '$lib/text/problem';
import { addressesIn, probeDevice, searchDevices } from '../live-config';
import { MEDIA_NAME, OFFER } from '../services/media/route';
import { MODULE_CALLS } from '../services/modules/calls';
import { HttpError, readJson, requireMethod, sendJson } from './http';
import type { Exchange } from './web-context';

type Handler<Input, Output> = {
	/** Absent for what needs no login. */
	role?: Role;
	input: v.GenericSchema<unknown, Input>;
	run(input: Input, exchange: Exchange): Output | Promise<Output>;
};

const text = (most: number) => v.pipe(v.string(), v.maxLength(most));
const ROLE = v.picklist(ROLES);
const NOTHING = v.object({});
const TOKEN_NAME = v.pipe(text(60), v.trim(), v.regex(/^\P{C}+$/u));
const SCREEN = v.object({ screen: v.pipe(text(200), v.trim(), v.nonEmpty()) });
const PROBE = {
	kind: v.picklist(['tcp', 'udp']),
	port: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535)),
	tls: v.optional(v.boolean()),
	message: text(512)
};

const HANDLERS: {
	[Name in keyof HostCalls]: Handler<HostCalls[Name]['input'], HostCalls[Name]['output']>;
} = {
	...MODULE_CALLS,
	login: {
		input: v.object({ user: text(100), password: text(1000) }),
		async run({ user, password }, { gate, response }) {
			const role = await gate.logIn(response, user, password);
			if (!role) throw new HttpError(401, 'That password is wrong.');
			return { role };
		}
	},
	logout: { input: NOTHING, run: (_input, { gate, response }) => gate.logOut(response) },
	'access.read': {
		role: 'administrator',
		input: NOTHING,
		run: (_input, { host: { logins } }) => ({
			logins: ROLES.map((role) => ({
				role,
				hasPassword: logins.roles.includes(role),
				sessions: logins.sessionCount(role)
			})),
			tokens: logins.tokens
		})
	},
	'password.set': {
		role: 'administrator',
		input: v.object({ role: ROLE, password: v.nullable(v.string()) }),
		async run({ role, password }, { host, gate, request, response }) {
			if (role === 'administrator' && password === null) {
				throw new HttpError(400, 'The administrator password can be changed, but not removed.');
			}
			await host.logins.setPassword(role, password);
			// Whoever changes their own password stays logged in.
			if (!gate.roleOf(request) && password !== null) await gate.logIn(response, role, password);
		}
	},
	'token.create': {
		role: 'administrator',
		input: v.object({ name: TOKEN_NAME, role: ROLE }),
		run: async ({ name, role }, { host }) => ({ token: await host.logins.createToken(name, role) })
	},
	'token.revoke': {
		role: 'administrator',
		input: v.object({ name: TOKEN_NAME }),
		run: ({ name }, { host }) => host.logins.revokeToken(name)
	},
	'media.list': {
		role: 'administrator',
		input: NOTHING,
		run: async (_input, { media }) => ({ files: await media.list() })
	},
	'media.offer': {
		role: 'administrator',
		input: OFFER,
		run: async (offer, { uploads }) => ({ offset: await uploads.offer(offer) })
	},
	'media.remove': {
		role: 'administrator',
		input: v.object({ name: MEDIA_NAME }),
		run: ({ name }, { uploads }) => uploads.remove(name)
	},
	'screenKey.list': {
		role: 'administrator',
		input: NOTHING,
		run: (_input, { screenKeys }) => ({ keys: screenKeys.list })
	},
	'screenKey.create': {
		role: 'administrator',
		input: SCREEN,
		run: async ({ screen }, { screenKeys }) => ({ key: await screenKeys.create(screen) })
	},
	'screenKey.revoke': {
		role: 'administrator',
		input: SCREEN,
		run: ({ screen }, { screenKeys }) => screenKeys.revoke(screen)
	},
	'screenKey.check': {
		input: v.object({ ...SCREEN.entries, key: text(100) }),
		run({ screen, key }, { gate, request, screenKeys }) {
			try {
				if (!gate.roleOf(request)) screenKeys.admit(request, key, screen);
				return { refusal: '' };
			} catch (error) {
				return { refusal: messageOf(error) };
			}
		}
	},
	'device.test': {
		role: 'administrator',
		input: v.object({ ...PROBE, host: v.pipe(text(255), v.nonEmpty()) }),
		run: ({ host, ...probe }, exchange) => probeDevice(host, probe, exchange.host.openLink)
	},
	'device.search': {
		role: 'administrator',
		input: v.object({ ...PROBE, range: text(100) }),
		async run({ range, ...probe }, { host }) {
			const addresses = addressesIn(range);
			const found = await searchDevices(addresses, probe, host.openLink);
			return { searched: addresses.length, found };
		}
	}
};

const handlers = new Map<string, Handler<unknown, unknown>>(Object.entries(HANDLERS));

export async function answerCall(exchange: Exchange, name: string): Promise<void> {
	const { request, response, gate } = exchange;
	const handler = handlers.get(name);
	if (!handler) throw new HttpError(404, 'There is no such call.');
	requireMethod(request, 'POST');
	if (handler.role) gate.admit(request, handler.role);
	sendJson(response, await handler.run(await readJson(request, handler.input), exchange));
}
