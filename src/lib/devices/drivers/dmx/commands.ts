import { InputError } from '$lib/text/problem';
import { RANGES } from '$lib/values/types';
import { options } from '../../kit/rules';
import { atOnce, type Action, type ActionParameter } from '../../kit/actions';
import { CellError, type Cells } from '../../kit/cells';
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

function levelOf(cells: Cells, index: number): number {
	const level = cells.number(index);
	if (cells.value(index).type !== 'percent') return level;
	return Math.round((level * FULL) / RANGES.percent.max);
}

/** The events that every DMX device has, whatever carries it. */
export function dmxActions(universes: readonly number[]): Action<DmxOutput>[] {
	function universeOf(cells: Cells, index: number): number {
		const universe = cells.has(index) ? cells.number(index) : (universes[0] ?? 0);
		if (universes.includes(universe)) return universe;
		const cure = `It has ${formatRanges(universes)}.`;
		throw new CellError(`This device has no universe ${universe}. ${cure}`, index);
	}
	const channelsOf = (cells: Cells) => parseRanges(cells.text(0), CHANNEL_LIMITS);

	return [
		{
			name: 'Set Channels',
			help: 'Sets channels to one level at once, and ends their fades.',
			lasting: true,
			parameters: [CHANNEL_LIST, LEVEL, UNIVERSE],
			prepare(cells) {
				const universe = universeOf(cells, 2);
				const [channels, level] = [channelsOf(cells), levelOf(cells, 1)];
				return atOnce((output) => output.fade(universe, channels, level, 0));
			}
		},
		{
			name: 'Fade Channels',
			help: 'Fades channels from where they are to one level.',
			lasting: true,
			parameters: [CHANNEL_LIST, LEVEL, LENGTH, UNIVERSE],
			prepare(cells) {
				const universe = universeOf(cells, 3);
				const [channels, level, length] = [channelsOf(cells), levelOf(cells, 1), cells.number(2)];
				return (output, done) => {
					output.fade(universe, channels, level, length);
					output.after(length, done);
				};
			}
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
					levels.forEach((level, at) => output.fade(universe, [first + at], level, length));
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
					for (const universe of universes) output.fade(universe, ALL_CHANNELS, 0, length);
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
