import { converter } from '$lib/values/convert';
import type { Step } from '../program';
import type { Timecode } from '../timecode';
import { frames } from './checks';
import {
	CONDITION,
	duration,
	sequence,
	value,
	variableToChange,
	type EventDefinition
} from './definition';

const category = 'Time';

function transport(name: string, help: string, act: (timecode: Timecode) => void): EventDefinition {
	return { name, category, help, parameters: [], compile: () => (engine) => act(engine.timecode) };
}

export const TIME_EVENTS: EventDefinition[] = [
	{
		name: 'Delay',
		category,
		help: "Holds the next row for a time. The sequence's clock keeps counting.",
		parameters: [duration('How long to wait')],
		compile(cells) {
			const length = frames(cells, 0);
			return length && ((engine, run) => run?.holdUntil(engine.frame + length(engine)));
		}
	},
	{
		name: 'Wait Until',
		category,
		help: "Holds this row and the sequence's clock until a condition is true.",
		parameters: [
			CONDITION,
			{ ...duration('It gives up after this long'), name: 'time-out', optional: true },
			{ name: 'label', help: 'The row to jump to if it gives up', names: ['label'], optional: true }
		],
		compile(cells) {
			const condition = cells.condition(0);
			const timeOut = cells.text(1) === '' ? () => Infinity : frames(cells, 1);
			const target = cells.text(2) === '' ? undefined : cells.label(2);
			if (target !== undefined && cells.text(1) === '')
				cells.report.warn(2, `With no time-out in Data2, it never jumps to "${cells.text(2)}".`);
			if (!condition || !timeOut) return undefined;
			const wait = { condition, text: cells.text(0).replace(/^=\s*/, ''), target };
			const step: Step = (engine, run) => run?.waitUntil(wait, timeOut(engine));
			return Object.assign(step, { wait });
		}
	},
	{
		name: 'Get Seq Time',
		category,
		help: "Reads a sequence's clock. A stopped sequence reads zero.",
		parameters: [
			sequence('The sequence to read'),
			variableToChange('It receives the time', [
				'timecode',
				'integer',
				'decimal',
				'string',
				'display'
			])
		],
		compile(cells) {
			const [source, target] = [cells.sequence(0), cells.reference(1)];
			const convert = target && converter('timecode', target.type, cells.symbols.time);
			if (!source || !target || !convert) return undefined;
			return (engine) =>
				engine.assign(
					target.slot(engine),
					convert(engine.sequences.runOf(source)?.clockAt(engine.frame) ?? 0)
				);
		}
	},
	{
		name: 'Timecode Set',
		category,
		help: 'Moves the timecode. A stopped generator will start from there.',
		parameters: [value('time', 'The new timecode', ['timecode', 'integer'])],
		compile(cells) {
			const position = frames(cells, 0);
			return position && ((engine) => engine.timecode.set(position(engine)));
		}
	},
	transport(
		'Timecode Start',
		'Starts generating timecode, or continues after a pause. A script that only reads timecode starts listening.',
		(timecode) => timecode.start()
	),
	transport('Timecode Pause', 'Holds the timecode until Timecode Start.', (timecode) =>
		timecode.pause()
	),
	transport(
		'Timecode Stop',
		'Stops the timecode, and puts the generator back to its start.',
		(timecode) => timecode.stop()
	),
	transport(
		'Timecode Stop Loop',
		'Stops a looping generator when it next reaches its end.',
		(timecode) => timecode.stopLoop()
	)
];
