import { createHash, generateKeyPairSync } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import ssh2 from 'ssh2';
import { expect, onTestFinished, test } from 'vitest';
import { SYSTEMS } from '$lib/devices/drivers/computer/systems';
import { eventually, runShow } from './live';
import { device } from './scripts';

/** An SSH server that runs nothing. It only records what it is asked. */
async function recordingServer() {
	const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
		type: 'sec1',
		format: 'pem'
	});
	const digest = createHash('sha256')
		.update(ssh2.utils.parseKey(key).getPublicSSH())
		.digest('base64');
	const seen = { passwords: [], commands: [] };
	const server = new ssh2.Server({ hostKeys: [key] }, (client) => {
		client.on('error', () => {});
		client.on('authentication', (login) => {
			if (login.method === 'password') seen.passwords.push(login.password);
			if (login.username === 'show' && login.password === 'sesame') login.accept();
			else login.reject(['password']);
		});
		client.on('session', (open) =>
			open().on('exec', (accept, _reject, { command }) => {
				seen.commands.push(command);
				const channel = accept();
				if (command.includes('-h now')) return client.end();
				channel.write('printed\n');
				channel.exit(command.includes('-r now') ? 1 : 0);
				channel.end();
			})
		);
	}).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close());
	return {
		...seen,
		port: server.address().port,
		fingerprint: `SHA256:${digest.replace(/=+$/, '')}`
	};
}

test('a computer is woken, runs only its own commands, and gets no password under another key', async () => {
	const [server, waker] = [await recordingServer(), createSocket('udp4').bind(0, '127.0.0.1')];
	await once(waker, 'listening');
	onTestFinished(() => void waker.close());
	const settings = {
		System: 'Linux',
		User: 'show',
		Command1: 'open-exhibit',
		WakeMac: '00:11:22:AA:BB:CC',
		WakeAddress: `127.0.0.1:${waker.address().port}`
	};
	const computer = (name, HostKey) =>
		device(name, 'computer', { remotePort: server.port, settings: { ...settings, HostKey } });
	const show = await runShow([
		computer('Kiosk', server.fingerprint),
		computer('Changed', 'SHA256:other'),
		computer('New', '')
	]);
	for (const name of ['Kiosk', 'Changed', 'New'])
		await show.call('secret.set', { name: `${name}.Password`, value: 'sesame' });
	await show.untilValue('Kiosk.Up').toBe('true');

	await show.run('Changed', 'Restart');
	await show.run('New', 'Restart');
	await show
		.untilHealth('Changed')
		.toMatchObject({ lastError: expect.stringContaining('has changed') });
	await show
		.untilHealth('New')
		.toMatchObject({ lastError: expect.stringContaining(server.fingerprint) });
	expect(server.passwords).toEqual([]);

	const [[packet]] = await Promise.all([once(waker, 'message'), show.run('Kiosk', 'Power On')]);
	expect(packet.toString('hex')).toBe('ff'.repeat(6) + '001122aabbcc'.repeat(16));
	await expect(show.run('Kiosk', 'Run', '"reboot"')).rejects.toThrow();
	await show.run('Kiosk', 'Run', 1, `"it's; $(reboot)"`, 7);
	await show.untilValue('Kiosk.Output').toBe('"printed"');
	await show.run('Kiosk', 'Restart');
	await show.untilLog().toContain('Restart failed: It ended with status 1. printed');
	await show.run('Kiosk', 'Shut Down');
	await eventually(() => server.commands).toEqual([
		`open-exhibit 'it'\\''s; $(reboot)' '7'`,
		'sudo -n shutdown -r now',
		'sudo -n shutdown -h now'
	]);
	await show.untilHealth('Kiosk').toMatchObject({ failing: false });

	await show.call('secret.set', { name: 'Kiosk.Password', value: 'wrong' });
	await show.run('Kiosk', 'Run', 1);
	await show.untilLog().toContain('The login was refused');
});

test('on Windows, a value that a shell could read as more is refused', () => {
	expect(SYSTEMS.Windows.argument('C:\\Show files\\a.mp4')).toBe('"C:\\Show files\\a.mp4"');
	for (const value of ['a" & calc', '%PATH%', '$env:x', 'a\r\nb', 'dir\\', '”'])
		expect(() => SYSTEMS.Windows.argument(value)).toThrow('cannot be an argument');
});
