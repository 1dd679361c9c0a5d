import { quote } from '$lib/text/problem';
import type { SequenceAction } from '../program';
import { CALL } from './calls';
import { sequence, type EventDefinition } from './definition';

function control(
	name: string,
	action: SequenceAction,
	help: string,
	chasingOnly = false
): EventDefinition {
	return {
		name,
		category: 'Sequences',
		help,
		parameters: [sequence(chasingOnly ? 'A timecode sequence' : 'The sequence')],
		compile(cells) {
			const target = cells.sequence(0);
			if (!target) return undefined;
			if (chasingOnly && !target.chases && !target.disabled && !target.local) {
				return cells.report.error(
					0,
					`${name} needs a timecode sequence, and ${quote(target.name)} is not one.`
				);
			}
			return (engine) => engine.sequences.command(target, action);
		}
	};
}

export const SEQUENCE_EVENTS: EventDefinition[] = [
	control(
		'Start',
		'start',
		'Starts a stopped sequence from the top, or continues a paused one. A running one restarts only if it allows that.'
	),
	control('Pause', 'pause', "Holds a sequence's row, clock and Delay until the next Start."),
	control('Reset', 'reset', 'Stops a sequence at once. Outputs stay as they are.'),
	control('Stop Loop', 'stopLoop', "Makes a looping sequence's present pass its last."),
	control('Arm', 'start', 'Lets a timecode sequence chase, from the present time on.', true),
	control('Disarm', 'reset', 'Makes a timecode sequence ignore the timecode.', true),
	CALL,
	{
		name: 'Stop All',
		category: 'Sequences',
		help: 'Does what the button does: resets every sequence, this one too, and makes the outputs safe.',
		parameters: [],
		compile: () => (engine) => {
			engine.note('warning', 'system', '', 'Stop All.');
			engine.stopAll();
		}
	}
];
