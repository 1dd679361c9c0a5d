import { InputError, quote } from '$lib/text/problem';
import { formatLabel } from '$lib/time/label';
import { parseTime } from '$lib/time/read';
import { DONE } from '../syntax';
import { action, isScanning, notRunning, type Command } from './command';

export const TIMECODE_COMMANDS: Command[] = [
	action('ES', 'Enable timecode', [0], (_, { engine }) => engine.timecode.enable()),
	action('DS', 'Disable timecode', [0], (_, { engine }) => engine.timecode.disable()),
	action('PS', 'Pause timecode at its loop', [0], (_, { engine }) =>
		engine.timecode.stopLoop('pause')
	),
	action('IS', 'Pause timecode now', [0], (_, { engine }) => engine.timecode.pause()),
	{
		code: 'CT',
		title: 'Timecode',
		run(argument, { core, engine }) {
			const { rate } = engine.program.time;
			if (argument === '') return formatLabel(engine.timecode.position, rate);
			if (!isScanning(core)) throw notRunning(core);
			if (!/^\d\d:\d\d:\d\d\.\d\d$/.test(argument)) {
				throw new InputError(`${quote(argument)} is not a timecode. Write HH:MM:SS.FF.`);
			}
			engine.timecode.set(parseTime(argument, rate));
			return DONE;
		}
	}
];
