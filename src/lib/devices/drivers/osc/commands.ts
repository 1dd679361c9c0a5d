import type { OscArgInput } from 'osc-min';
import { decodeUtf8, type ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import type { Argument, ArgumentFault } from '../../contract';
import { atOnce, type Action, type ActionParameter } from '../../kit/actions';
import { CellError, type Cells } from '../../kit/cells';
import type { OscClient } from './client';
import { checkAddress, encodeMessage, spaceWarning, TAGS, toArgument, USUAL_TAGS } from './packet';

const ADDRESS: ActionParameter = {
	name: 'address',
	help: 'Such as /cue/%d/start. Placeholders take the first values',
	rules: [{ type: 'string' }],
	bare: /^\//
};
const VALUES: ActionParameter = {
	name: 'value',
	help: 'For a placeholder, or an argument',
	rules: [],
	optional: true,
	repeats: true
};

/** These tags are their own value. */
const FIXED: Record<string, OscArgInput> = {
	T: { type: 'true' },
	F: { type: 'false' },
	N: { type: 'null' },
	I: { type: 'bang' }
};

/** A value may name one thing, and may not widen the address to others. */
function onePart(text: ByteString): ByteString {
	if (!/[/*?[\]{},]/.test(text)) return text;
	throw new InputError(`${quote(decodeUtf8(text))} cannot be one part of an OSC address.`);
}

function addressOf(cells: Cells, values: number[]): string {
	return checkAddress(decodeUtf8(cells.fill(0, values, onePart)));
}

function argumentOf(cells: Cells, index: number, tag?: string): OscArgInput {
	const asText = tag === 's' || tag === 'S';
	const value = asText
		? ({ type: 'string', value: cells.typed(index) } as const)
		: cells.value(index);
	return cells.at(index, () => toArgument(tag ?? USUAL_TAGS[value.type], value, cells.context));
}

function doubt([address]: readonly Argument[]): ArgumentFault[] {
	const text = address?.variable ? '' : (address?.text ?? '');
	const message = spaceWarning(/^"(.*)"$/.exec(text)?.[1] ?? text);
	return message ? [{ index: 0, message }] : [];
}

function sending(message: Uint8Array) {
	return (client: OscClient, done: () => void, command: number) =>
		client.send(message, done, command);
}

export const OSC_ACTIONS: Action<OscClient>[] = [
	{
		name: 'Send',
		help: 'Sends a message. Each argument has the OSC type that matches its own.',
		parameters: [ADDRESS, VALUES],
		doubt,
		prepare(cells) {
			const values = cells.from(1);
			const address = addressOf(cells, values);
			const args = values.map((index) => argumentOf(cells, index));
			return sending(encodeMessage(address, args));
		}
	},
	{
		name: 'Send Typed',
		help: 'Sends a message whose arguments have the types that you give.',
		parameters: [
			ADDRESS,
			{
				name: 'types',
				help: 'A letter for each argument, such as "if": i h f d s S b, or T F N I with no value',
				rules: [{ type: 'string', pattern: TAGS }]
			},
			VALUES
		],
		doubt,
		prepare(cells) {
			const values = cells.from(2);
			const address = addressOf(cells, values);
			const tags = [...cells.text(1)];
			const wanted = tags.filter((tag) => !FIXED[tag]).length;
			if (wanted !== values.length) {
				const counts = `take ${wanted} values, and the row has ${values.length}`;
				throw new CellError(`The types ${quote(cells.text(1))} ${counts}.`, 1);
			}
			const args = tags.map((tag) => FIXED[tag] ?? argumentOf(cells, values.shift() ?? 0, tag));
			return sending(encodeMessage(address, args));
		}
	},
	{
		name: 'Begin Bundle',
		help: 'Gathers the messages that follow into one bundle, until End Bundle or the end of the frame.',
		prepare: () => atOnce((client) => client.beginBundle())
	},
	{
		name: 'End Bundle',
		help: 'Sends the bundle.',
		prepare: () => atOnce((client) => client.flush())
	}
];
