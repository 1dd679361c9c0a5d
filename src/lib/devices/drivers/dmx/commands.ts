import { InputError } from '$lib/text/problem';
import { RANGES } from '$lib/values/types';
import { options } from '../../kit/rules';
import { atOnce, type Action, type ActionParameter } from '../../kit/actions';
import { CellError, type Cells } from '../../kit/cells';
import { CURVE_NAMES } from './curves';
import type { DmxOutput } from './output';
import { formatRanges, parseRanges } from './ranges';
import { CHANNELS } from './universe';

const FULL = 255;
const CHANNEL_LIMITS = { noun: 'channel', min: 1, max: CHANNELS, most: CHANNELS };
const ALL_CHANNELS = parseRanges(`1-${CHANNELS}`, CHANNEL_LIMITS);

const CHANNEL = { type: 'integer', min: 1, max: CHANNELS } as const;
const CHANNEL_LIST: ActionParameter = {
	name: 'channels',
	help: 'One channel, or a list such as 1-12, 20',
	rules: [CHANNEL, { type: 'string' }],
	bare: /^\d+\s*[-,]/
};
const LEVEL: ActionParameter = {
	name: 'level',
	help: '0 to 255, or 0% to 100%',
	rules: [{ type: 'integer', min: 0, max: FULL }, { type: 'percent' }, ...options({ Full: FULL })]
};
const LENGTH: ActionParameter = {
	name: 'time',
	help: 'How long the fade takes: a timecode, or frames',
	role: 'length',
	rules: [
		{ type: 'timecode', min: 0 },
		{ type: 'integer', min: 0 }
	]
};
const UNIVERSE: ActionParameter = {
	name: 'universe',
	help: "The device's first universe, if left empty",
	rules: [{ type: 'integer' }],
	optional: true
};

const CURVE: ActionParameter = {
	name: 'curve',
	help: "Linear, Smooth, Square or Root. The device's Curve, if left empty",
	rules: options(Object.fromEntries(CURVE_NAMES.map((name, index) => [name, index]))),
	optional: true
};
const FULL_PAIR = 65535;
const PAIR_LEVEL: ActionParameter = {
	name: 'level',
	help: '0 to 65535, or 0% to 100%',
	rules: [
		{ type: 'integer', min: 0, max: FULL_PAIR },
		{ type: 'percent' },
		...options({ Full: FULL_PAIR })
	]
};

function levelOf(cells: Cells, index: number, full = FULL): number {
	const level = cells.number(index);
	if (cells.value(index).type !== 'percent') return level;
	return Math.round((level * full) / RANGES.percent.max);
}

/** The events that every DMX device has, whatever carries it. */
export function dmxActions(universes: readonly number[], usual = 0): Action<DmxOutput>[] {
	function universeOf(cells: Cells, index: number): number {
		const universe = cells.has(index) ? cells.number(index) : (universes[0] ?? 0);
		if (universes.includes(universe)) return universe;
		const cure = `It has ${formatRanges(universes)}.`;
		throw new CellError(`This device has no universe ${universe}. ${cure}`, index);
	}
	const channelsOf = (cells: Cells) => parseRanges(cells.text(0), CHANNEL_LIMITS);

	function fading(cells: Cells, pair: boolean) {
		const universe = universeOf(cells, 3);
		const [channels, length] = [channelsOf(cells), cells.number(2)];
		const clash = channels.find((one) => one === CHANNELS || channels.includes(one + 1));
		if (pair && clash) {
			throw new InputError(
				`Channel ${clash} has no free channel after it. List only the first of each pair, as in 1, 3.`
			);
		}
		const curve = cells.has(4) ? cells.number(4) : usual;
		const move = { to: levelOf(cells, 1, pair ? FULL_PAIR : FULL), length, curve, pair };
		return (output: DmxOutput, done: () => void) => {
			output.fade(universe, channels, move);
			output.after(length, done);
		};
	}

	return [
		{
			name: 'Set Channels',
			help: 'Sets channels to one level at once, and ends their fades.',
			lasting: true,
			parameters: [CHANNEL_LIST, LEVEL, UNIVERSE],
			prepare(cells) {
				const universe = universeOf(cells, 2);
				const [channels, level] = [channelsOf(cells), levelOf(cells, 1)];
				return atOnce((output) => output.fade(universe, channels, { to: level, length: 0 }));
			}
		},
		{
			name: 'Fade Channels',
			help: 'Fades channels from where they are to one level.',
			lasting: true,
			parameters: [CHANNEL_LIST, LEVEL, LENGTH, UNIVERSE, CURVE],
			prepare: (cells) => fading(cells, false)
		},
		{
			name: 'Fade Pairs',
			help: 'Fades 16-bit levels, such as pan: each channel is the coarse one, and the next the fine.',
			lasting: true,
			parameters: [
				CHANNEL_LIST,
				PAIR_LEVEL,
				{ ...LENGTH, init: { type: 'timecode', value: 0 } },
				UNIVERSE,
				CURVE
			],
			prepare: (cells) => fading(cells, true)
		},
		{
			name: 'Fade Fixture',
			help: 'Fades a run of channels, each to its own level, such as red, green and blue.',
			lasting: true,
			parameters: [
				{ name: 'first channel', rules: [CHANNEL] },
				LENGTH,
				UNIVERSE,
				{ ...LEVEL, repeats: true }
			],
			prepare(cells) {
				const [universe, first, length] = [universeOf(cells, 2), cells.number(0), cells.number(1)];
				const given = cells.from(3);
				if (first + given.length - 1 > CHANNELS) {
					throw new InputError(`${given.length} levels from channel ${first} go past ${CHANNELS}.`);
				}
				const levels = given.map((index) => levelOf(cells, index));
				return (output, done) => {
					levels.forEach((level, at) =>
						output.fade(universe, [first + at], { to: level, length, curve: usual })
					);
					output.after(length, done);
				};
			}
		},
		{
			name: 'Blackout',
			help: 'Takes every channel of every universe to zero.',
			lasting: true,
			parameters: [{ ...LENGTH, init: { type: 'timecode', value: 0 } }],
			prepare(cells) {
				const length = cells.number(0);
				return (output, done) => {
					for (const universe of universes)
						output.fade(universe, ALL_CHANNELS, { to: 0, length, curve: usual });
					output.after(length, done);
				};
			}
		},
		{
			name: 'Stop Fades',
			help: 'Holds every channel where it is.',
			prepare: () => atOnce((output) => output.stopFades())
		},
		{
			name: 'Release',
			help: 'Stops sending until the next set or fade, so that another source can take over.',
			lasting: true,
			prepare: () => atOnce((output) => output.release())
		}
	];
}
