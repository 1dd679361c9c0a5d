import { describe, expect, test } from 'vitest';
import { present, selfSigned } from '../host/client';
import { tcpClient, freePort } from '../host/peers';
import { folderWith } from '../support/cli.js';
import { eventually, runShow, started } from './live';
import { lacksPrograms } from './peers/program';
import { mailServer } from './peers/servers';

async function mailingShow(
	more = {},
	{ args = [] as string[], trusted = true, smtpSecurity = 'starttls' } = {}
) {
	const certificate = selfSigned();
	const server = await started(mailServer(certificate, more));
	const env = trusted ? { NODE_EXTRA_CA_CERTS: certificate.cert } : {};
	const show = await runShow([], { env, args });
	const login = { smtpUser: 'show', smtpFrom: 'show@example.org', smtpSecurity };
	await show.call('settings.change', { smtpServer: '127.0.0.1', smtpPort: server.port, ...login });
	await show.call('secret.set', { name: 'smtp', value: 'sesame' });
	const send = (to: string, subject: string, body = '""') =>
		show.run('', 'Send Mail', JSON.stringify(to), subject, body);
	return { server, show, send, env };
}

describe.skipIf(lacksPrograms('openssl'))('mail, with smtp-server', () => {
	test('a recipient that is turned down for now gets it later, and the other gets no second copy', async () => {
		let greylisted = true;
		const onRcptTo = ({ address }, _session, done) => {
			if (!address.startsWith('b@') || !greylisted) return done();
			greylisted = false;
			done(Object.assign(new Error('Try later'), { responseCode: 451 }));
		};
		const { server, send } = await mailingShow({ onRcptTo });
		await send('a@example.org, b@example.org', '"Lamp"');
		await eventually(() => server.received.map(({ to }) => to)).toEqual([
			['a@example.org'],
			['b@example.org']
		]);
	});

	test('Send Mail and MA go by STARTTLS with a login, and text stays text', async () => {
		const port = await freePort();
		const { server, show, send } = await mailingShow({}, { args: ['--tcp', `${port}`] });
		await send(
			'a@example.org, nobody@example.org',
			'"Fire\\r\\nBcc: spy@example.org"',
			'"One\\n.\\nTwo"'
		);
		await show.untilLog().toContain('Mail to nobody@example.org was refused by the server.');
		expect(server.received).toMatchObject([{ to: ['a@example.org'], secure: true }]);
		expect(server.received[0]?.text).toMatch(/^Subject: Fire Bcc: spy@example.org\r$/m);
		expect(server.received[0]?.text).toContain('\r\n\r\nOne\r\n.\r\nTwo');

		const terminal = await tcpClient(port);
		terminal.socket.write('b@example.org|Lamp|Change itMA\r');
		await eventually(() => server.received[1]?.text).toContain('Subject: Lamp');
		await eventually(() => terminal.received).toBe('R\r');

		await send('nobody@example.org', '"Lost"');
		await show.untilLog().toMatch(/is given up. .* refused it: 550 No such user/);
	});

	test('mail waits through a dead server, a restart and a wrong password', async () => {
		const args = ['--state', folderWith()];
		const { server, show, send, env } = await mailingShow(
			{ secure: true },
			{ args, smtpSecurity: 'tls' }
		);
		await server.kill();
		await send('a@example.org', '"Kept"');
		await show.untilLog().toMatch(/will be tried again. .* the connection was refused/);
		await show.call('secret.set', { name: 'smtp', value: 'wrong' });
		await show.host.stop();

		await server.start();
		const again = await runShow([], { env, args });
		await again.untilLog().toContain('refused the login: 535 Wrong password');
		await again.call('secret.set', { name: 'smtp', value: 'sesame' });
		await eventually(() => present(again.controller, 'mail')).toMatchObject({
			sent: 1,
			waiting: []
		});
		expect(server.received).toMatchObject([{ text: expect.stringContaining('Subject: Kept') }]);
	});

	test.each([
		[
			'offers no encryption',
			{ disabledCommands: ['STARTTLS'], allowInsecureAuth: true },
			/could not begin encryption/
		],
		['has an unknown certificate', {}, /self.signed certificate/]
	])('a server that %s gets nothing', async (_, more, reason) => {
		const { server, show } = await mailingShow(more, { trusted: false });
		await expect(show.call('mail.test', { to: 'a@example.org' })).rejects.toThrow(reason);
		expect(server.received).toEqual([]);
	});
});

test('with no server set, the log says so', async () => {
	const show = await runShow([]);
	await show.run('', 'Send Mail', '"a@example.org"', '"Hello"');
	await show.untilLog().toContain('Mail to a@example.org was not sent. No mail server is set.');
});
