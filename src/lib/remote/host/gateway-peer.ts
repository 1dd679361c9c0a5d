import * as v from 'valibot';
import { messageOf } from '$lib/text/problem';
import type { GatewayPeer, MessageName, MessageOutput } from './gateway-api';
import type { Channel } from '../channel';

const ENVELOPE = v.union([
	v.object({ name: v.string(), id: v.optional(v.number()), input: v.unknown() }),
	v.object({ answers: v.number(), output: v.optional(v.unknown()), error: v.optional(v.string()) })
]);

/** Requests and notices in both directions over one channel. `handle` takes those that arrive. */
export function gatewayPeer(
	channel: Channel,
	handle: (name: string, input: unknown) => unknown
): GatewayPeer {
	const waiting = new Map<number, { resolve(output: unknown): void; reject(error: Error): void }>();
	let lastId = 0;
	let closedFor: string | undefined;

	async function answer(name: string, input: unknown, id?: number): Promise<void> {
		try {
			const output = await handle(name, input);
			if (id !== undefined) channel.send({ answers: id, output });
		} catch (error) {
			if (id !== undefined) channel.send({ answers: id, error: messageOf(error) });
		}
	}

	channel.onMessage((message) => {
		if (!v.is(ENVELOPE, message)) return channel.close('That is not a gateway message.');
		if ('name' in message) return void answer(message.name, message.input, message.id);
		const request = waiting.get(message.answers);
		waiting.delete(message.answers);
		if (message.error === undefined) request?.resolve(message.output);
		else request?.reject(new Error(message.error));
	});

	channel.onClose((reason) => {
		closedFor = reason;
		for (const request of waiting.values()) request.reject(new Error(reason));
		waiting.clear();
	});

	return {
		notify: (name, input) => channel.send({ name, input }),
		request<Name extends MessageName>(name: Name, input: unknown) {
			return new Promise<unknown>((resolve, reject) => {
				if (closedFor !== undefined) return reject(new Error(closedFor));
				waiting.set(++lastId, { resolve, reject });
				channel.send({ name, id: lastId, input });
			}) as Promise<MessageOutput<Name>>;
		}
	};
}
