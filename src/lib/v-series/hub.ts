import * as v from 'valibot';
import type { CallOutput } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import type { Connect, Service } from '$lib/runtime/service';
import { decodeUtf8, encodeUtf8 } from '$lib/text/bytes';
import './api';
import { LONGEST_LINE } from './lines';
import { FULL_ACCESS, type AcceptPeer, type Peer } from './peer';
import { openCommandSession, type CommandSession } from './session';
import { goesUnanswered, isErrorReply } from './syntax';

const COMMAND = v.pipe(
	v.string(),
	v.trim(),
	v.nonEmpty(),
	v.maxLength(LONGEST_LINE),
	v.regex(/^[^\r\n]*$/)
);

/** All the command sessions of one controller. */
export class CommandHub {
	readonly #sessions = new Set<CommandSession>();

	constructor(
		private readonly core: Core,
		private readonly changePassword: (password: string) => Promise<void>,
		private readonly connect?: Connect
	) {}

	readonly accept: AcceptPeer = (peer) => this.#open(peer);

	readonly service: Service = {
		afterScan: () => {
			for (const session of this.#sessions) {
				session.afterScan();
				if (session.finished) this.#sessions.delete(session);
			}
		},
		calls: {
			'command.run': {
				role: 'administrator',
				input: v.object({ command: COMMAND }),
				run: ({ command }, caller) => this.#runOne(command, caller.name)
			}
		}
	};

	#open(peer: Peer): CommandSession {
		// With no frames running, nothing else would clear these out.
		for (const session of this.#sessions) if (session.finished) this.#sessions.delete(session);
		const { changePassword, connect } = this;
		const session = openCommandSession(this.core, {
			...peer,
			changePassword,
			connect: connect && (() => connect({ role: 'administrator', name: peer.name }))
		});
		this.#sessions.add(session);
		return session;
	}

	#runOne(command: string, name: string): Promise<CallOutput<'command.run'>> {
		if (goesUnanswered(command)) return Promise.resolve({ reply: '', fault: '' });
		return new Promise((resolve) => {
			const session = this.#open({
				name,
				access: FULL_ACCESS,
				notify: () => {},
				send(line) {
					const reply = decodeUtf8(line.slice(0, -1));
					resolve({ reply, fault: isErrorReply(reply) ? session.lastFault : '' });
					session.close();
				}
			});
			session.receive(`${encodeUtf8(command)}\r`);
		});
	}
}
