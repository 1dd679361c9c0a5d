import { decodeUtf8 } from '$lib/text/bytes';
import { PLACEHOLDER_VALUES, TEXT_TYPES, value, type EventDefinition } from './definition';
import { compileTemplate, joinPieces } from './template';

const category = 'Messages';
const NAME = value('name', 'What it is about, such as "Smoke machine"', TEXT_TYPES);

export const ALERT_EVENTS: EventDefinition[] = [
	{
		name: 'Raise Alert',
		oneShot: true,
		category,
		help: 'Tells staff that something needs a person. It stands until it is cleared or acknowledged.',
		parameters: [
			NAME,
			{
				...value('format', 'What to do, with placeholders such as %s', TEXT_TYPES),
				optional: true
			},
			PLACEHOLDER_VALUES
		],
		compile(cells) {
			const subject = cells.operand(0, 'string');
			const fill = cells.text(1) === '' ? () => [] : compileTemplate(cells, 1);
			if (!subject || !fill) return undefined;
			return (engine) => {
				const name = decodeUtf8(String(subject.read(engine)));
				const text = decodeUtf8(joinPieces(fill(engine))) || `${name} needs attention.`;
				engine.effects.alerts.push({ name, text });
			};
		}
	},
	{
		name: 'Clear Alert',
		category,
		help: 'Ends the alert that Raise Alert gave that name.',
		parameters: [NAME],
		compile(cells) {
			const subject = cells.operand(0, 'string');
			if (!subject) return undefined;
			return (engine) => {
				engine.effects.alerts.push({ name: decodeUtf8(String(subject.read(engine))), text: '' });
			};
		}
	}
];
