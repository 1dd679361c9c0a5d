import { findPath } from '$lib/card/card';
import type { Core } from '$lib/runtime/core';
import { encodeUtf8 } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { InputError, messageOf, quote } from '$lib/text/problem';
import { localTime } from '$lib/runtime/local-time/local-time';
import { DONE, fieldsOf, onlyText, REBOOTED } from '../syntax';
import { query, whenStored, type Command } from './command';

/** Of the command set, in the V Series' own form. */
const VERSION = '1.00';

const isActive = (core: Core, path: string) => nameKey(path) === nameKey(core.scripts.path);

/** A host's card is a folder, which may have been changed since it was read. */
async function reloadAndRestart(core: Core, cause: string): Promise<string> {
	await core.card.reload().catch((error: unknown) => {
		core.log.system('error', `The card could not be read again: ${messageOf(error)}`, cause);
	});
	await core.scripts.loadActive();
	core.restart(cause);
	return REBOOTED;
}

export const SYSTEM_COMMANDS: Command[] = [
	query('?V', 'Version', ({ engine }) => `${engine.program.script.controller} V${VERSION}`),
	query('?S', 'Timecode version', () => `SMPTE v${VERSION}`),
	{
		code: 'XX',
		title: 'Reboot',
		run(argument, { core, peer, need }) {
			fieldsOf(argument, 0);
			need('settings');
			return () => {
				if (core.platform.kind === 'host') return reloadAndRestart(core, peer.name);
				core.restart(peer.name);
				return REBOOTED;
			};
		}
	},
	{
		code: 'SF',
		title: 'Active script',
		run(argument, { core, peer, need }) {
			if (argument === '') return encodeUtf8(core.scripts.path);
			need('settings');
			const path = onlyText(argument);
			if (isActive(core, path)) return DONE;
			const activate = () => whenStored(core, core.activateScript(path, peer.name));
			return core.platform.kind === 'simulation'
				? activate
				: () => core.card.reload().then(activate);
		}
	},
	{
		code: 'FT',
		title: 'When a script was last changed',
		run(argument, { core }) {
			const name = argument === '' ? core.scripts.path : onlyText(argument);
			const path = isActive(core, name) ? core.scripts.path : findPath(core.card.files, name);
			if (path === undefined) throw new InputError(`There is no file ${quote(name)} on the card.`);
			const { clock } = core.platform;
			const started = clock.wall() - clock.now();
			return localTime(core, core.card.store.modified?.(path) ?? started).replace('T', ' ');
		}
	}
];
