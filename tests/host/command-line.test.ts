import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cuewright, folderWith } from '../support/cli.js';
import { hostFor, present, Visitor } from './client';
import { tcpPeer } from './peers';
import { VENUE_CARD } from './shows';

const cwd = folderWith({
	'good.ami': VENUE_CARD['venue.ami'],
	'bad.ami':
		'<script>\n<sequences><sequence name="A">\n<event do="Explode"/>\n</sequence></sequences></script>',
	'vendor.ami': '\x01\x02binary',
	'cut.zip': 'PK\x03\x04',
	'empty/notes.txt': '',
	'card/a.ami': VENUE_CARD['venue.ami'],
	'card/season.xml': '<schedule>\n<entry sequence="Pyro" time="25:00"/></schedule>',
	'spare/a.ami': VENUE_CARD['venue.ami'],
	'spare/b.ami': '<script'
});

test.each([
	['run', /missing required argument/],
	['run good.ami good.ami', /too many arguments/],
	['run good.ami --port 70000', /0 to 65535/],
	['run good.ami --serial /dev/null', /serial1=/],
	['run good.ami --serial serial99=x', /from 1 to 16/],
	['run good.ami --serial serial1=a --serial Serial1=b', /already has a path/],
	['serve --port http', /0 to 65535/],
	['serve --host 127.0.0.1:80', /no port/],
	['serve --cert only.pem', /both --cert and --key/],
	['serve --port 0 --host 0.0.0.0', /needs an administrator password/],
	['serve --port 0 --require-login', /needs an administrator password/]
])('"%s" is a wrong call', (line, cause) => {
	const { status, stdout, stderr } = cuewright(line.split(' '), { cwd });
	expect({ status, stdout, stderr }).toEqual({
		status: 2,
		stdout: '',
		stderr: expect.stringMatching(cause)
	});
});

test.each([
	['missing.ami', /^missing\.ami:1: There is no such file/],
	['bad.ami', /^bad\.ami:3: .*"Explode"/],
	['vendor.ami', /^vendor\.ami:1: .*no specification or sample of Alcorn McBride/],
	['cut.zip', /^cut\.zip:1: The zip is damaged/],
	['empty', /:1: The card has no script/]
])('run refuses %s with its place and cause', (file, cause) => {
	const { status, stdout, stderr } = cuewright(['run', file, '--port', '0', '--no-udp'], { cwd });
	expect({ status, stdout, stderr }).toEqual({
		status: 1,
		stdout: '',
		stderr: expect.stringMatching(cause)
	});
	expect(stderr).not.toMatch(/^\s+at /m);
});

test('a faulty schedule entry is only a warning', async () => {
	const host = await hostFor(['run', 'card'], { cwd });
	await expect.poll(host.output).toMatch(/^card\/season\.xml:2: warning: .*"25:00"/m);
});

test('a spare script with errors is only a warning', async () => {
	const host = await hostFor(['run', 'spare'], { cwd });
	await expect.poll(host.output).toMatch(/spare\/b\.ami:1: warning/);
});

test.each(['../parts/projector.prd', '..\\parts\\Projector'])(
	'a lone script finds the product %s',
	async (name) => {
		const cwd = folderWith({
			'parts/projector.prd': readFileSync('tests/fixtures/projector.prd'),
			'shows/a.ami': `<script><devices><device name="P" product="${name}" port="serial1"/></devices></script>`
		});
		const show = await new Visitor(
			(await hostFor(['run', 'shows/a.ami'], { cwd })).url
		).controller();
		expect(await present(show, 'status')).toMatchObject({ scriptFault: '', devicesOffline: 1 });
	}
);

test('a port that is taken is reported', async () => {
	const { port } = await tcpPeer();
	const { status, stderr } = cuewright(['serve', '--port', String(port)]);
	expect([status, stderr]).toEqual([
		1,
		expect.stringContaining('another program is using that port')
	]);
});

test.each(['SIGINT', 'SIGTERM'])(
	'serve listens on loopback, and ends cleanly on %s',
	async (signal) => {
		const host = await hostFor(['serve']);
		expect(host.ready).toMatch(/^Ready: http:\/\/127\.0\.0\.1:\d+\/\n$/);
		await host.stop(signal);
		expect(host.child.exitCode).toBe(0);
	}
);

test('a password from the command line is stored hashed, and logs in', async () => {
	const state = folderWith();
	expect(cuewright(['password', '--state', state], { input: 'short\n' }).status).toBe(2);
	expect(
		cuewright(['password', '--state', state], { input: 'administrator-secret\r\n' }).status
	).toBe(0);
	expect(readFileSync(join(state, 'host-logins.1.json'), 'utf8')).not.toContain(
		'administrator-secret'
	);
	const host = await hostFor(['serve', '--state', state, '--require-login']);
	await new Visitor(host.url).logIn('administrator');
});
