import * as model from '$lib/devices/product/model';
import type { AnyNode } from '$lib/devices/product/shape';
import { TIME, type Form, type ListForm } from './form';

const rare = true;
const code = true;
const kindIs =
	(...kinds: string[]) =>
	(node: AnyNode) =>
		kinds.includes(String(node.kind));
const arrives = (node: AnyNode) =>
	/^(true|yes|on|1)$/i.test(String(node.incoming)) || node.regexp !== '';

const RULE: Form = {
	shape: model.RULE,
	noun: 'rule',
	inline: true,
	fields: {
		kind: {
			label: 'Accepts',
			options: ['integer', 'decimal', 'string', 'bool', 'percent', 'timecode', 'datetime', 'option']
		},
		min: { label: 'Lowest', only: kindIs('integer', 'decimal', 'percent', 'timecode') },
		max: { label: 'Highest', only: kindIs('integer', 'decimal', 'percent', 'timecode') },
		regexp: { label: 'That matches', placeholder: 'Any text', only: kindIs('string') },
		match: { label: 'Word', only: kindIs('option') },
		replace: { label: 'Stands for', only: kindIs('option') }
	}
};
export const rules: ListForm = {
	title: 'Rules',
	form: RULE,
	add: { 'Add rule': { kind: 'integer' }, 'Add option': { kind: 'option' } }
};

const PARAMETER: Form = {
	shape: model.PARAM,
	noun: 'parameter',
	fields: {
		name: { label: 'Name' },
		description: { label: 'Help' },
		init: { label: 'Default', placeholder: 'None: required' },
		role: { label: 'On the timeline', options: ['', 'media', 'length'], rare },
		raw: { label: 'Its text may hold what ends a command', rare }
	},
	lists: { rules }
};

export const CAPTURE: Form = {
	shape: model.PARAM,
	noun: 'capture',
	inline: true,
	fields: { name: { label: 'Name' }, deviceVar: { label: 'Fills the variable of that name' } }
};

const operations: ListForm = {
	title: 'Operations',
	form: {
		shape: model.OPERATION,
		noun: 'operation',
		inline: true,
		fields: {
			name: { label: 'Name' },
			result: { label: 'Result', placeholder: 'sum8("VOL", level)', code }
		}
	}
};

export const MESSAGE: Form = {
	shape: model.MESSAGE,
	noun: 'message',
	fields: {
		format: { label: 'Format', placeholder: '"VOL%03d\\x0D", level', code },
		regexp: { label: 'Or a regular expression', placeholder: 'VOL=([0-9]+)', code, only: arrives },
		incoming: { label: 'Comes from the device' },
		error: { label: 'Is an error', only: arrives },
		more: { label: 'More follows', only: arrives },
		means: {
			label: 'The error means',
			options: ['', 'busy', 'login', 'fault'],
			rare,
			only: arrives
		},
		first: { label: 'Is tried before the error messages', rare, only: arrives },
		when: { label: 'Only when', code, rare },
		check: { label: 'Valid if', code, rare, only: arrives },
		timeout: { label: 'Time-out', placeholder: TIME, rare, only: arrives },
		name: { label: 'Name for triggers', rare, only: arrives },
		description: { label: 'Description', rare }
	},
	lists: {
		params: {
			title: 'Captures',
			form: CAPTURE,
			only: arrives,
			add: { 'Add capture': { deviceVar: 'true' } }
		},
		operations: { ...operations, rare },
		inputs: {
			title: 'Inputs that it reports',
			rare,
			only: arrives,
			form: {
				shape: model.INPUT,
				noun: 'input',
				inline: true,
				fields: { point: { label: 'Point' }, state: { label: 'State' }, count: { label: 'Bits' } }
			}
		}
	}
};
export const DIALOGUE = { 'Add message': {}, 'Add reply': { incoming: 'true' } };

export const COMMAND: Form = {
	shape: model.COMMAND,
	noun: 'command',
	fields: {
		name: { label: 'Name' },
		timeout: { label: 'Time-out', placeholder: TIME },
		retries: { label: 'Retries' },
		description: { label: 'Help', wide: true },
		variation: { label: 'Variation', rare },
		poll: { label: 'Poll every', placeholder: TIME, rare },
		pollWhen: { label: 'Poll only when', rare },
		unsolicited: { label: 'The device sends it unasked', rare },
		lasting: { label: 'Sets a lasting state', rare },
		state: { label: 'Name of that state', placeholder: 'power, or route output', rare }
	},
	lists: {
		params: { title: 'Parameters', form: PARAMETER },
		operations,
		messages: { title: 'Messages', form: MESSAGE, add: DIALOGUE }
	}
};
