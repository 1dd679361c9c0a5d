import type { Value } from '$lib/values/types';
import { variable } from '../../kit/bindings';

// What each class 1 query answers, and the variables that it fills.

export const POWER_STATES = ['off', 'on', 'cooling', 'warming'];
export const INPUT_KINDS = ['RGB', 'Video', 'Digital', 'Storage', 'Network'];
const PARTS = ['Fan', 'Lamp', 'Temperature', 'Cover', 'Filter', 'Other'];
const CONDITIONS = ['ok', 'warning', 'error'];

export const VARIABLES = [
	variable('Power', '', 'off, on, cooling or warming.'),
	variable('Input', 0, 'The kind and number of the input: 31 is Digital 1.'),
	variable('VideoMute', false, 'Whether the picture is muted.'),
	variable('AudioMute', false, 'Whether the sound is muted.'),
	variable('LampHours', 0, 'The hours of the lamp that has run longest.'),
	variable('LampOn', false, 'Whether any lamp is lit.'),
	variable('Lamps', '', 'The hours of every lamp, with spaces between.'),
	variable('Fault', false, 'Whether any part reports a warning or an error.'),
	...PARTS.map((part) => ({
		...variable(`${part}Status`, '', 'ok, warning or error.'),
		fault: { when: ['warning', 'error'], unless: [] }
	})),
	variable('Name', '', 'The name given to the projector.'),
	variable('Make', '', 'Its maker.'),
	variable('Model', '', 'Its model.'),
	variable('InputList', '', 'The inputs that it has, such as 11 31 32.')
];

interface Query {
	pattern: RegExp;
	read(answer: string): Record<string, Value>;
}

const text = (name: string): Query => ({ pattern: /^/, read: (answer) => ({ [name]: answer }) });

export const QUERIES = {
	POWR: { pattern: /^[0-3]$/, read: (answer) => ({ Power: POWER_STATES[Number(answer)] ?? '' }) },
	INPT: { pattern: /^[1-6][1-9]$/, read: (answer) => ({ Input: Number(answer) }) },
	AVMT: {
		pattern: /^[1-3][01]$/,
		read: (answer) => ({ VideoMute: /[13]1/.test(answer), AudioMute: /[23]1/.test(answer) })
	},
	ERST: {
		pattern: /^[0-2]{6}$/,
		read: (answer) => ({
			...Object.fromEntries(
				PARTS.map((part, at) => [`${part}Status`, CONDITIONS[Number(answer[at])] ?? ''])
			),
			Fault: /[12]/.test(answer)
		})
	},
	LAMP: {
		pattern: /^\d{1,5} [01](?: \d{1,5} [01]){0,7}$/,
		read(answer) {
			const numbers = answer.split(' ').map(Number);
			const hours = numbers.filter((_, at) => at % 2 === 0);
			const lit = numbers.some((number, at) => at % 2 === 1 && number === 1);
			return { LampHours: Math.max(...hours), LampOn: lit, Lamps: hours.join(' ') };
		}
	},
	NAME: text('Name'),
	INF1: text('Make'),
	INF2: text('Model'),
	INST: text('InputList')
} satisfies Record<string, Query>;

export type Body = keyof typeof QUERIES;
export const STATUS: Body[] = ['POWR', 'INPT', 'AVMT', 'ERST', 'LAMP'];
export const IDENTITY: Body[] = ['NAME', 'INF1', 'INF2', 'INST'];

export const ERRORS: Record<string, string> = {
	ERR1: 'the projector does not have that command',
	ERR2: 'the projector does not have that input or setting',
	ERR3: 'the projector cannot do that now, as when it is off, warming or cooling',
	ERR4: 'the projector has failed'
};
