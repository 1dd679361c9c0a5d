import * as v from 'valibot';
import type { Exchange } from '../../server/web-context';
import { describe } from './describe';
import { ModuleFolder } from './folder';
import { liveDefinitions } from './link';
import { infoOf } from './upload';

const role = 'administrator' as const;
const TEXT = v.pipe(v.string(), v.maxLength(4096));
const ONE = v.object({ id: TEXT });
const DEVICE = v.object({
	id: TEXT,
	device: TEXT,
	settings: v.array(v.object({ name: TEXT, value: TEXT })),
	live: v.boolean()
});

const folderOf = ({ host }: Exchange) => new ModuleFolder(host.options.state);

export const MODULE_CALLS = {
	'module.list': {
		role,
		input: v.object({}),
		run: (_input: unknown, exchange: Exchange) => folderOf(exchange).list().map(infoOf)
	},
	'module.remove': {
		role,
		input: ONE,
		run: ({ id }: v.InferOutput<typeof ONE>, exchange: Exchange) => folderOf(exchange).remove(id)
	},
	'module.describe': {
		role,
		input: DEVICE,
		async run({ id, device, settings, live }: v.InferOutput<typeof DEVICE>, exchange: Exchange) {
			const module = folderOf(exchange).need(id);
			const running = live ? await liveDefinitions(id, device) : undefined;
			const current = running?.version === module.version ? running : undefined;
			return { definitions: current ?? (await describe(module, settings)), live: Boolean(current) };
		}
	}
};
