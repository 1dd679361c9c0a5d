import type { Engine } from '$lib/engine/engine';
import type { SequenceAction } from '$lib/engine/program';
import type { Run } from '$lib/engine/run';
import { InputError, quote } from '$lib/text/problem';
import { parseTime } from '$lib/time/read';
import { fieldsOf, unquote } from '../syntax';
import { action, type Command } from './command';

/** By name, or by its number in the list, from 1. */
function findSequence({ sequences }: Engine, field: string): Run {
	const name = unquote(field);
	const run = (/^\d+$/.test(field) && sequences.runs[Number(field) - 1]) || sequences.find(name);
	if (run) return run;
	throw new InputError(`There is no sequence ${quote(name)}.`);
}

function control(code: string, title: string, what: SequenceAction): Command {
	return action(code, title, [1], ([name = ''], { engine }) => {
		const { index, source } = findSequence(engine, name).sequence;
		if (source.disabled && what === 'start') {
			throw new InputError(`${quote(source.name)} is disabled.`);
		}
		engine.sequences.control(index, what);
	});
}

const STATE_WORDS = { stopped: 'Stopped', paused: 'Paused', running: 'Running', armed: 'Running' };

export const SEQUENCE_COMMANDS: Command[] = [
	control('PL', 'Start a sequence', 'start'),
	control('PA', 'Pause a sequence', 'pause'),
	control('RJ', 'Reset a sequence', 'reset'),
	control('SL', 'Stop looping', 'stopLoop'),
	{
		code: 'SQ',
		title: "A sequence's state",
		run: (argument, { engine }) =>
			STATE_WORDS[findSequence(engine, fieldsOf(argument, 1)[0] ?? '').state]
	},
	action('JP', 'Jump a sequence to a time', [2], ([name = '', time = ''], { engine }) => {
		const { index } = findSequence(engine, name).sequence;
		engine.sequences.jump(index, parseTime(time, engine.program.time.rate));
	})
];
