import * as model from '$lib/devices/product/model';
import type { Shape } from '$lib/devices/product/shape';
import { CAPTURE, DIALOGUE, MESSAGE, rules } from './command';
import { TIME, type Form } from './form';

const rare = true;
const code = true;
const line = (shape: Shape, noun: string, fields: Form['fields']): Form => ({
	shape,
	noun,
	fields,
	inline: true
});
const part = (fields: Form['fields'], lists: Form['lists']): Form => ({
	shape: model.PROTOCOL,
	noun: 'protocol',
	fields,
	lists
});
const CHARACTER = { value: { label: 'Bytes', placeholder: '0x0D or "\\r\\n"' } };

export const PROTOCOL = part(
	{
		name: { label: 'Name' },
		timeout: { label: 'Usual time-out', placeholder: '30 frames' },
		retries: { label: 'Usual retries', placeholder: '0' },
		wrap: { label: 'Wrap every command in', placeholder: '"\\x02%s%c", body, xor(body)', code },
		check: { label: 'A message is valid if', placeholder: 'xor(message) == 0', code },
		gap: { label: 'Gap between commands', placeholder: TIME, rare },
		echo: { label: 'It may repeat a command before it answers', rare },
		ticket: { label: 'Ticket of an accepted command', code, rare },
		fixedLength: { label: 'Fixed length of a message', rare },
		driver: { label: 'Code driver', rare }
	},
	{
		starts: { title: 'Incoming messages start with', form: line(model.START, 'start', CHARACTER) },
		ends: { title: 'Incoming messages end with', form: line(model.END, 'end', CHARACTER) },
		lengthFields: {
			title: 'Length field',
			rare,
			add: { 'Add length field': { offset: '0' } },
			form: line(model.LENGTH_FIELD, 'length field', {
				offset: { label: 'Offset' },
				size: { label: 'Size', placeholder: '1' },
				order: { label: 'Order', options: ['', 'big', 'little'] },
				mask: { label: 'Mask' },
				add: { label: 'Add' }
			})
		},
		errors: {
			title: 'Error messages',
			form: MESSAGE,
			add: { 'Add error message': { incoming: 'true', error: 'true' } }
		},
		setup: {
			title: 'Login, on each TCP connection',
			form: {
				...MESSAGE,
				fields: {
					...MESSAGE.fields,
					skipOtherLines: { label: 'Skip other lines', rare },
					optional: { label: 'Go on without it', rare }
				}
			},
			add: DIALOGUE
		},
		ports: {
			title: 'Only on these ports',
			rare,
			form: line(model.PORT_NAME, 'port', { value: { label: 'Port type' } })
		},
		points: {
			title: 'Inputs and outputs',
			rare,
			form: line(model.POINTS, 'points', {
				outputs: { label: 'Outputs' },
				write: { label: 'Write command' },
				inputs: { label: 'Inputs' },
				read: { label: 'Read command' },
				every: { label: 'Read every' }
			})
		}
	}
);

export const VARIABLES = part(
	{},
	{
		variables: {
			title: 'Device variables',
			form: {
				shape: model.VARIABLE,
				noun: 'variable',
				fields: {
					name: { label: 'Name' },
					init: { label: 'At load' },
					description: { label: 'Help' },
					setup: { label: 'Asked in the device wizard' },
					secret: { label: 'Is a password', rare },
					hidden: { label: 'Hidden from scripts', rare },
					faultWhen: { label: 'Means a fault when it is', rare },
					faultUnless: { label: 'Means a fault unless it is', rare }
				},
				lists: { rules }
			}
		}
	}
);

const assignment = (noun: string) =>
	line(model.ASSIGNMENT, noun, { name: { label: 'State' }, value: { label: 'Value', code } });

const ANSWER: Form = {
	shape: model.ANSWER,
	noun: 'answer',
	fields: {
		command: { label: 'On these commands', wide: true },
		regexp: { label: 'Or on this regular expression', code, rare },
		format: { label: 'Or on this format', code, rare },
		when: { label: 'Only when', code, rare },
		after: { label: 'Or once that has held for', placeholder: TIME, rare }
	},
	lists: {
		params: { title: 'Captures', rare, form: { ...CAPTURE, fields: { name: { label: 'Name' } } } },
		sets: { title: 'Changes', form: assignment('change') },
		replies: {
			title: 'Replies',
			form: line(model.REPLY, 'reply', {
				format: { label: 'Format', code },
				after: { label: 'After' }
			})
		}
	}
};

export const SIMULATOR = part(
	{},
	{
		simulators: {
			title: 'Simulator',
			form: {
				shape: model.SIMULATOR,
				noun: 'simulator',
				fields: {
					errorReply: { label: 'Error reply', code },
					greeting: { label: 'Greeting', code, rare },
					wrap: { label: 'Wrap every reply in', code, rare }
				},
				lists: {
					state: { title: 'State', form: assignment('state') },
					answers: { title: 'Answers', form: ANSWER }
				}
			}
		}
	}
);
