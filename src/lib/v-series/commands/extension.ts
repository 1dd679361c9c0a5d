import { pathsOfKind } from '$lib/card/card';
import { encodeUtf8 } from '$lib/text/bytes';
import type { ShowSummary } from '../catalogue';
import { zoneOf } from '$lib/runtime/local-time/local-time';
import { editionOf, namesPage } from '../live/names';
import { quoted, splitFields, Unavailable, wholeNumber } from '../syntax';
import { TRANSFER_VERSION } from '../transfer/checksum';
import { whenStored, type Command, type CommandContext } from './command';
import { readPassword } from './settings';

type Verb = (
	fields: string[],
	context: CommandContext
) => string | Promise<string> | (() => string);

const TRANSFER_STEPS = ['list', 'file', 'read', 'begin', 'put', 'data', 'commit'] as const;

const VERBS = new Map<string, Verb>(
	Object.entries<Verb>({
		hello(_, { peer }) {
			const allowed = Object.entries(peer.access).flatMap(([name, given]) => (given ? name : []));
			return ['Cuewright', TRANSFER_VERSION, ...allowed].join('|');
		},
		key([key = ''], { core, need }) {
			need('settings');
			core.settings.setSecret('redundancy', readPassword(key));
			return whenStored(core);
		},
		linkable: (_, { tunnel }) => (tunnel ? '1' : '0'),
		link(fields, { tunnel, need }) {
			need('uploads');
			if (!tunnel) throw new Unavailable('This controller cannot be edited from elsewhere.');
			return () => tunnel.step(fields);
		},
		why: (_, { lastFault }) => quoted(lastFault),
		show(_, { core, engine: { program } }) {
			const { name, controller, rate } = program.script;
			const place = { path: core.scripts.path, zone: zoneOf(core), edition: editionOf(program) };
			return JSON.stringify({ name, controller, rate, ...place } satisfies ShowSummary);
		},
		names: ([page = ''], { engine }) =>
			JSON.stringify(namesPage(engine.program, wholeNumber(page, 0, 1e6))),
		scripts: (_, { core }) => pathsOfKind(core.card.files, 'script').map(quoted).join('|')
	})
);

for (const step of TRANSFER_STEPS) {
	VERBS.set(step, (fields, { transfer, need }) => {
		need('uploads');
		return transfer[step](fields);
	});
}

/** All that Cuewright adds goes under one code, which the V Series does not use. */
export const EXTENSION_COMMAND: Command = {
	code: 'CW',
	title: "Cuewright's extension",
	run(argument, context) {
		const [name = '', ...fields] = splitFields(argument);
		const verb = VERBS.get(name);
		if (!verb) throw new Unavailable('The extension has no such step.');
		const reply = verb(fields, context);
		if (typeof reply === 'function') return reply;
		return typeof reply === 'string' ? encodeUtf8(reply) : reply.then(encodeUtf8);
	}
};
