import { formatLookup, NAME_NOT_FOUND, parseWatch } from '../live/messages';
import { lookUp } from '../live/resources';
import { DONE, onlyText } from '../syntax';
import { isScanning, notRunning, type Command } from './command';

export const LIVE_COMMANDS: Command[] = [
	{
		code: 'LV',
		title: 'Live Mode',
		run(argument, { core, live }) {
			if (argument === '0') live.close();
			else if (!isScanning(core)) throw notRunning(core);
			else if (argument === '1') live.open();
			else {
				const { resource, on } = parseWatch(argument);
				live.watch(resource, on);
			}
			return DONE;
		}
	},
	{
		code: 'NL',
		title: 'Look up a name',
		run(argument, { engine }) {
			const resource = lookUp(engine.program.symbols, onlyText(argument));
			return resource ? formatLookup(resource) : NAME_NOT_FOUND;
		}
	}
];
