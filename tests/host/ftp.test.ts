import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lacksPrograms } from '../network/peers/program';
import { folderWith } from '../support/cli.js';
import { eventually, hostFor, present, selfSigned, Visitor } from './client';
import { tcpClient } from './peers';

const script = (name) =>
	`<script format="1" name="${name}"><sequences><sequence name="Main"/></sequences></script>`;
const LOGIN = ['-u', 'administrator:open sesame'];

async function ftpHost(...more) {
	const outside = folderWith({
		'card/show.ami': script('One'),
		'card/web/café.html': 'Hi',
		'secret.txt': 'x'
	});
	const [card, state] = [join(outside, 'card'), folderWith()];
	const first = await hostFor(['run', card, '--state', state]);
	expect(first.ready).not.toContain('ftp');
	await new Visitor(first.url).call('password.set', {
		role: 'administrator',
		password: 'open sesame'
	});
	await new Visitor(first.url).call('password.set', { role: 'operator', password: 'let me in' });
	await first.stop();
	const host = await hostFor(['run', card, '--state', state, '--ftp', '0', ...more]);
	const port = Number(/ftp 127.0.0.1:(\d+)/.exec(host.ready)[1]);
	const curl = (path, args = LOGIN, input = undefined) =>
		spawnSync(
			'curl',
			[
				'-sv',
				'--noproxy',
				'*',
				'--path-as-is',
				...args,
				...(input === undefined ? [] : ['-T', '-']),
				`ftp://127.0.0.1:${port}/${path}`
			],
			{ input, encoding: 'utf8' }
		);
	return { host, port, curl, card, outside };
}

describe.skipIf(lacksPrograms('curl', 'lftp', 'openssl'))('FTP to the card', () => {
	test('curl edits the running show, but not blindly, wrongly, by halves or outside the card', async () => {
		const { host, port, curl, card, outside } = await ftpHost();
		expect(curl('show.ami', []).stderr).toContain('530');
		expect(curl('show.ami', ['-u', 'operator:let me in']).stderr).toContain('530');
		expect(curl('web/').stdout).toMatch(/ 2 .* café\.html/);
		expect(curl('show.ami', LOGIN, script('Two')).stderr).toContain('Download it first');
		expect(curl('show.ami').stdout).toBe(script('One'));
		expect(curl('show.ami', LOGIN, script('Two').slice(0, -9)).stderr).toContain(
			'550 Nothing was changed'
		);
		expect(curl('show.ami', LOGIN, script('Two')).status).toBe(0);
		const controller = await new Visitor(host.url).controller();
		await eventually(async () => (await present(controller, 'status')).script.name).toBe('Two');

		writeFileSync(join(card, 'show.ami'), script('By staff'));
		expect(curl('show.ami', LOGIN, script('Three')).stderr).toContain('Download it first');
		const flat = [...LOGIN, '--ftp-method', 'nocwd'];
		expect(curl('../secret.txt', flat).stderr).toContain('550');
		curl('../escaped.txt', flat, 'x');
		expect(curl('..%5Cescaped.txt', flat, 'x').stderr).toContain('550');
		expect(existsSync(join(outside, 'escaped.txt'))).toBe(false);

		const control = await tcpClient(port);
		control.socket.write(
			'STOR half.txt\r\nUSER administrator\r\nPASS open sesame\r\nEPSV\r\nSTOR half.txt\r\n'
		);
		await eventually(() => control.received).toMatch(/^220.*\r\n530[^]*150/);
		const data = connect(Number(/\|(\d+)\|/.exec(control.received)[1]), '127.0.0.1').on(
			'error',
			() => {}
		);
		await once(data, 'connect');
		control.socket.destroy();
		await once(data.end('half').resume(), 'close').catch(() => {});
		expect(curl('whole.txt', LOGIN, 'whole').status).toBe(0);
		expect([
			existsSync(join(card, 'half.txt')),
			readFileSync(join(card, 'whole.txt'), 'utf8')
		]).toEqual([false, 'whole']);
	});

	test('with a certificate, lftp and curl must use TLS', async () => {
		const { cert, key } = selfSigned();
		const { port, curl, card } = await ftpHost('--cert', cert, '--key', key);
		expect(curl('show.ami').stderr).toContain('530 Use TLS');
		expect(curl('show.ami', [...LOGIN, '--ssl-reqd', '--cacert', cert]).stdout).toBe(script('One'));
		const cwd = folderWith({ 'notes.txt': 'n'.repeat(300_000) });
		const steps =
			'set ssl:verify-certificate no; set net:max-retries 1; mirror . copy; mkdir docs; put notes.txt -o docs/notes.txt; rm web/café.html; bye';
		const lftp = spawnSync(
			'lftp',
			['--norc', '-e', steps, '-p', `${port}`, '-u', 'administrator,open sesame', '127.0.0.1'],
			{ cwd, encoding: 'utf8', env: { PATH: process.env.PATH, HOME: cwd, LC_ALL: 'C.UTF-8' } }
		);
		expect([lftp.stderr, readFileSync(join(cwd, 'copy/web/café.html'), 'utf8')]).toEqual([
			'',
			'Hi'
		]);
		expect([
			readFileSync(join(card, 'docs/notes.txt')).length,
			existsSync(join(card, 'web/café.html'))
		]).toEqual([300_000, false]);
	});
});
