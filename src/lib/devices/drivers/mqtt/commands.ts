import { decodeUtf8, type ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { checkLength } from '$lib/values/parse';
import type { Action } from '../../kit/actions';
import { escapeJson, looksLikeJson } from '../../kit/json';
import type { MqttSession } from './session';
import { topicFault } from './topics';

export interface Publishing {
	qos: 0 | 1;
	/** Milliseconds for which a message waits for the broker. */
	hold: number;
}

/** A value may name one level, and may not reach into others. */
function oneLevel(text: ByteString): ByteString {
	if (!text.includes('/')) return text;
	throw new InputError(`${quote(decodeUtf8(text))} cannot be one level of a topic.`);
}

export function mqttActions({ qos, hold }: Publishing): Action<MqttSession>[] {
	const publish = (name: string, help: string, retain: boolean): Action<MqttSession> => ({
		name,
		help,
		lasting: retain,
		parameters: [
			{ name: 'topic', help: 'Such as hall/lights', rules: [{ type: 'string' }], bare: /^[^"]*\// },
			{ name: 'payload', help: 'Any value, sent as text', rules: [], optional: true },
			{
				name: 'value',
				help: 'For the placeholders of the topic, and then of the payload',
				rules: [],
				optional: true,
				repeats: true
			}
		],
		prepare(cells) {
			const values = cells.from(2);
			const topic = decodeUtf8(values.length > 0 ? cells.fill(0, values, oneLevel) : cells.text(0));
			const fault = topicFault(topic);
			if (fault) throw new InputError(fault);
			const written = cells.has(1) ? cells.typed(1) : '';
			const escape = looksLikeJson(written) ? escapeJson : undefined;
			const payload = checkLength(values.length > 0 ? cells.fill(1, values, escape) : written);
			cells.noneLeft(values);
			return (session, done) => session.publish({ topic, payload, qos, retain }, hold, done);
		}
	});
	return [
		publish('Publish', 'Sends a message to those who subscribe now.', false),
		publish('Publish Retained', 'The broker keeps it for later subscribers too.', true)
	];
}
