import type { LogLevel } from '$lib/devices/contract';
import { decodeUtf8, encodeUtf8, toBytes } from '$lib/text/bytes';
import { constantOperand } from '../compile/operands';
import type { Engine } from '../engine';
import { PLACEHOLDER_VALUES, TEXT_TYPES, value, type EventDefinition } from './definition';
import { compileTemplate, joinPieces } from './template';

const LEVELS = { Information: 'info', Warning: 'warning', Error: 'error' } satisfies Record<
	string,
	LogLevel
>;
const PRIORITIES = ['Information', 'Warning', 'Error'] as const;
const BARE_ADDRESS = /^[^"\s]+@[^"\s]+$/;

export const DISPLAY_EVENTS: EventDefinition[] = [
	{
		name: 'Display',
		category: 'Display',
		help: 'Writes on the 8 × 40 display.',
		parameters: [
			value(
				'text',
				'Text with placeholders. {clear} clears the screen, {3} replaces row 3, and {3,5} writes at row 3, column 5',
				['display', 'string']
			),
			PLACEHOLDER_VALUES
		],
		compile(cells) {
			const fill = compileTemplate(cells, 0);
			return fill && ((engine) => engine.display.show(fill(engine)));
		}
	},
	{
		name: 'Store Display',
		category: 'Display',
		help: 'Remembers what the display shows.',
		parameters: [],
		compile: () => (engine) => engine.display.store()
	},
	{
		name: 'Recover Display',
		category: 'Display',
		help: 'Puts back what Store Display last remembered.',
		parameters: [],
		compile: () => (engine) => engine.display.recover()
	}
];

export const MESSAGE_EVENTS: EventDefinition[] = [
	{
		name: 'Message Out',
		oneShot: true,
		category: 'Messages',
		help: 'Sends bytes to a device exactly as given, and awaits no reply.',
		parameters: [
			{ name: 'device', help: 'A device, or its serial port', names: ['device'] },
			value('message', 'Quoted text and hex, such as "1PL" h0D', TEXT_TYPES)
		],
		compile(cells) {
			const [device, message] = [cells.device(0), cells.operand(1, 'string')];
			if (!device || !message) return undefined;
			return (engine) =>
				engine.devices.sendRaw(
					(device.bound?.(engine) ?? device).index,
					toBytes(String(message.read(engine)))
				);
		}
	},
	{
		name: 'Log Message',
		category: 'Messages',
		help: 'Writes a line in the log.',
		parameters: [
			{ name: 'priority', help: 'How much it matters', names: [], choices: PRIORITIES },
			value('format', 'Text with placeholders such as %s and %d', TEXT_TYPES),
			PLACEHOLDER_VALUES
		],
		compile(cells) {
			const [priority, fill] = [cells.choice(0, PRIORITIES), compileTemplate(cells, 1)];
			if (!priority || !fill) return undefined;
			return (engine) => engine.log(LEVELS[priority], decodeUtf8(joinPieces(fill(engine))));
		}
	},
	{
		name: 'Send Mail',
		oneShot: true,
		category: 'Messages',
		help: "Sends mail by the controller's mail settings, without holding up the show.",
		parameters: [
			value('address', 'Who receives it', TEXT_TYPES),
			value('subject', 'The subject line', TEXT_TYPES),
			{ ...value('body', 'The text of the message', TEXT_TYPES), optional: true }
		],
		compile(cells) {
			const fields = [
				BARE_ADDRESS.test(cells.text(0))
					? constantOperand('string', encodeUtf8(cells.text(0)))
					: cells.operand(0, 'string'),
				cells.operand(1, 'string'),
				cells.text(2) === '' ? undefined : cells.operand(2, 'string')
			];
			const read = (engine: Engine, index: number) =>
				decodeUtf8(String(fields[index]?.read(engine) ?? ''));
			return (engine) => {
				engine.effects.mail.push({
					to: read(engine, 0),
					subject: read(engine, 1),
					body: read(engine, 2),
					...engine.origin()
				});
			};
		}
	}
];
