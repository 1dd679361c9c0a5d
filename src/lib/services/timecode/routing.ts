import * as v from 'valibot';
import { DEFAULT_LEVEL } from '$lib/time/ltc/encoder';
import { CHOICE_SCHEMA } from '../midi/choice';

export const LONGEST_TRIM = 500;
export const MOST_CHANNELS = 32;

const between = (min: number, max: number) =>
	v.pipe(
		v.number('Give a number.'),
		v.minValue(min, `The least is ${min}.`),
		v.maxValue(max, `The most is ${max}.`)
	);
const channel = (least: number) => v.pipe(between(least, MOST_CHANNELS), v.integer());
const trim = between(-LONGEST_TRIM, LONGEST_TRIM);
const device = v.nullable(CHOICE_SCHEMA);

/** Where timecode comes in and goes out. It belongs to the machine, and not to the script. */
export const ROUTING_SCHEMA = v.object({
	source: v.picklist(['none', 'ltc', 'mtc']),
	/** `null` is the system's default. */
	ltcInput: device,
	inputChannel: channel(1),
	mtcInput: device,
	/** Milliseconds by which timecode arrives late. */
	inputTrim: trim,
	/** `null` is off. */
	ltcOutput: device,
	/** 0 is every channel. */
	outputChannel: channel(0),
	level: between(-60, 0),
	userBits: v.pipe(between(0, 2 ** 32 - 1), v.integer()),
	/** Milliseconds by which LTC is sent early. */
	outputTrim: trim,
	mtcOutput: device
});

export type TimecodeRouting = v.InferOutput<typeof ROUTING_SCHEMA>;

export const DEFAULT_ROUTING: TimecodeRouting = {
	source: 'none',
	ltcInput: null,
	inputChannel: 1,
	mtcInput: null,
	inputTrim: 0,
	ltcOutput: null,
	outputChannel: 0,
	level: DEFAULT_LEVEL,
	userBits: 0,
	outputTrim: 0,
	mtcOutput: null
};
