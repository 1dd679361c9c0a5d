import { createSecureContext } from 'node:tls';
import type { Deliver, Outcome, SmtpServer } from '$lib/services/mail/letter';
import { messageOf } from '$lib/text/problem';
import { codeOf, endpointName, networkFault } from '../../network';

const MINUTE = 60_000;
/** RFC 5321's. A client that gives up while the server is taking a message sends it twice. */
const PATIENCE = {
	// The library counts the wait for the greeting in this too.
	connectionTimeout: 5 * MINUTE,
	greetingTimeout: 5 * MINUTE,
	socketTimeout: 10 * MINUTE
};
const FIRST_PERMANENT_CODE = 500;
const NEEDS_LOGIN = 530;

/** Loading the library and the trusted certificates takes longer than a frame, so it is done first. */
export async function prepareSmtp(): Promise<Deliver> {
	const { createTransport } = await import('nodemailer');
	createSecureContext();

	return async (server, { key, time, to, subject, body }) => {
		const { host, port, security, user, password, from } = server;
		const transport = createTransport({
			host,
			port,
			secure: security === 'tls',
			// A server that does not offer encryption gets neither the password nor the message.
			requireTLS: security === 'starttls',
			ignoreTLS: security === 'none',
			auth: user ? { user, pass: password } : undefined,
			disableFileAccess: true,
			disableUrlAccess: true,
			...PATIENCE
		});
		try {
			const sent = await transport.sendMail({
				from,
				to: to.map((address) => ({ name: '', address })),
				subject,
				text: body,
				date: new Date(time),
				messageId: `<${key}@${from.address.split('@')[1]}>`,
				headers: { 'Auto-Submitted': 'auto-generated' }
			});
			const deferred = deferredIn(sent);
			const refused = sent.rejected.map(String).filter((one) => !deferred.includes(one));
			return { result: 'sent', refused, deferred };
		} catch (error) {
			return explain(error, server);
		} finally {
			transport.close();
		}
	};
}

/** The recipients that the server turned down only for now. */
function deferredIn(outcome: unknown): string[] {
	const errors: unknown = outcome instanceof Object && Reflect.get(outcome, 'rejectedErrors');
	return (Array.isArray(errors) ? errors : []).flatMap(({ responseCode, recipient }) =>
		responseCode < FIRST_PERMANENT_CODE ? String(recipient) : []
	);
}

function explain(error: unknown, { host, port }: SmtpServer): Outcome {
	const detail = (name: string) => (error instanceof Error ? Reflect.get(error, name) : undefined);
	const server = `The mail server ${endpointName(host, port)}`;
	const said = String(detail('response') ?? messageOf(error))
		.slice(0, 300)
		.trim();
	const status = Number(detail('responseCode'));
	const later = (reason: string): Outcome => ({ result: 'later', reason: `${server} ${reason}` });

	if (codeOf(error) === 'EAUTH' || status === NEEDS_LOGIN) {
		return later(`refused the login: ${said}`);
	}
	if (codeOf(error) === 'ETLS') return later(`could not begin encryption: ${said}`);
	if (/wrong version number/.test(said)) return later('does not begin with TLS. Try STARTTLS.');
	if (deferredIn(error).length > 0) return later(`answered: ${said}`);
	// The sender is a setting, so a message outlives the mistake.
	if (status >= FIRST_PERMANENT_CODE && /^(RCPT TO|DATA)$/.test(String(detail('command')))) {
		return { result: 'never', reason: `${server} refused it: ${said}` };
	}
	if (status) return later(`answered: ${said}`);
	const code = /\bE[A-Z_]{4,}\b/.exec(said)?.[0] ?? codeOf(error);
	return later(`cannot be reached: ${networkFault(Object.assign(new Error(said), { code }))}.`);
}
