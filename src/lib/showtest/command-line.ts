import { FULL_ACCESS, openCommandSession } from '$lib/v-series/session';
import type { Core } from '$lib/runtime/core';
import type { ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import type { SentCommand } from './bench';

const NOTHING: string[] = [];

/** A test's V Series session. It matches each reply to the command that it answers. */
export function openCommandLine(core: Core) {
	let waiting: SentCommand[] = [];
	let replies: ByteString[] = [];
	let used = false;
	const session = openCommandSession(core, {
		name: 'test',
		access: FULL_ACCESS,
		send: (reply) => void replies.push(reply.replace(/\r$/, '')),
		notify: () => {}
	});

	return {
		send(text: ByteString, command: SentCommand): void {
			used = true;
			waiting.push(command);
			session.receive(`${text}\r`);
		},

		/** Returns this frame's replies, for the trace. */
		afterScan(): string[] {
			if (!used) return NOTHING;
			session.afterScan();
			if (replies.length === 0) return NOTHING;
			// A few commands get no reply, so where the counts differ the last ones are paired.
			const answered = waiting.slice(-replies.length);
			answered.forEach((command, index) => (command.reply = replies[index]));
			const lines = replies.map((reply) => `reply ${formatLiteral(reply)}`);
			[waiting, replies] = [[], []];
			return lines;
		}
	};
}
