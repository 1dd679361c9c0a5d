import * as v from 'valibot';
import type { Mail } from '$lib/engine/effects';
import type { Core } from '$lib/runtime/core';
import { whenChanged, type Service } from '$lib/runtime/service';
import { NAME, NOTHING } from '$lib/runtime/calls/schemas';
import { InputError, problemFrom } from '$lib/text/problem';
import type { MailStatus } from './api';
import { isAddress, LETTER, oneLine, parseRecipients } from './letter';
import type { Deliver, Letter, SmtpServer } from './letter';
import { MailQueue, STORED_QUEUE } from './queue';

export interface Carrier {
	deliver: Deliver;
	/** Why there is nothing to carry mail, not even later; '' when there is. */
	unavailable(): string;
	/** Hears when it is worth trying again at once. */
	onReturn?(listener: () => void): void;
}

const role = 'administrator';

function serverOf({ settings }: Core): SmtpServer {
	const { smtpServer, smtpPort, smtpSecurity, smtpUser, smtpFrom, unitName } = settings.values;
	const [host, address] = [smtpServer.trim(), smtpFrom.trim() || smtpUser.trim()];
	if (!host) throw new InputError('No mail server is set. Set one on the Mail screen.');
	if (!isAddress(address)) {
		throw new InputError('The sender is not a mail address. Set one on the Mail screen.');
	}
	const login = { user: smtpUser.trim(), password: settings.secret('smtp') };
	const from = { name: oneLine(unitName), address };
	return { host, port: smtpPort, security: smtpSecurity, ...login, from };
}

/** Takes each frame's Send Mail, and keeps it until a server has. */
export function mailService(core: Core, carrier: Carrier): Service {
	const stored = core.documents.open('mail', STORED_QUEUE);
	const queue = new MailQueue({
		clock: core.platform.clock,
		send: async (letter) => carrier.deliver(serverOf(core), letter),
		log: (level, text, cause) => core.log.system(level, text, cause, 'Mail'),
		store: (entries) => stored.write(entries)
	});
	let written = 0;

	function write({ to, subject, body }: Pick<Mail, 'to' | 'subject' | 'body'>): Letter {
		const time = Math.round(core.now());
		const key = `${time}.${core.platform.seed >>> 0}.${written++}`;
		return { key, time, to: parseRecipients(to), subject: oneLine(subject), body };
	}

	function take(mail: Mail): void {
		mail.taken = true;
		try {
			serverOf(core);
			queue.add(write(mail), mail.cause);
		} catch (error) {
			const text = `Mail to ${oneLine(mail.to)} was not sent. ${problemFrom(error).message}`;
			core.log.system('error', text, mail.cause, 'Mail');
		}
	}

	async function sendTest(to: string): Promise<void> {
		if (carrier.unavailable()) throw new InputError(carrier.unavailable());
		const body = `The mail settings of ${core.settings.values.unitName} work.`;
		const letter = write({ to, subject: 'Cuewright test', body });
		const outcome = await carrier.deliver(serverOf(core), letter);
		if (outcome.result !== 'sent') throw new InputError(outcome.reason);
		if (outcome.refused.length > 0) {
			throw new InputError(`The server refused ${outcome.refused.join(', ')}.`);
		}
	}

	const status = (): MailStatus => ({
		unavailable: carrier.unavailable(),
		sent: queue.sent,
		waiting: queue.entries.map(({ id, letter: { to, subject, time }, tries, reason }) => {
			return { id, to: to.join(', '), subject, time, tries, reason };
		})
	});

	return {
		async start() {
			for (const { letter, cause } of (await stored.read()) ?? []) {
				queue.add(letter, cause, core.now() - letter.time);
			}
			core.settings.onChange(() => queue.retry());
			carrier.onReturn?.(() => queue.retry());
		},
		afterScan({ mail }) {
			if (mail.length > 0 && !carrier.unavailable()) mail.forEach(take);
		},
		calls: {
			'mail.test': { role, input: v.object({ to: NAME }), run: ({ to }) => sendTest(to) },
			'mail.queue': {
				role,
				input: v.object({ to: NAME, subject: v.string(), body: LETTER.entries.body }),
				run: (mail, { name }) => take({ ...mail, cause: name })
			},
			'mail.retry': { role, input: NOTHING, run: () => queue.retry() },
			'mail.discard': {
				role,
				input: v.object({ id: v.number() }),
				run: ({ id }) => queue.discard(id)
			}
		},
		topics: { mail: { role, open: () => whenChanged(status) } },
		stop: () => queue.stop()
	};
}
