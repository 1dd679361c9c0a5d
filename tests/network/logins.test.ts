import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createWebServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { answerChallenge, findChallenge } from '$lib/devices/drivers/http/digest';
import { sha256Login } from '$lib/devices/drivers/pjlink/login';
import { selfSigned } from '../host/client';
import { eventually, runShow } from './live';
import { hash, newProjector, serving } from './peers/awkward';
import { lacksPrograms } from './peers/program';
import { counter, device, type DeviceParts } from './scripts';

async function listening(server): Promise<number> {
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close());
	return server.address().port;
}

test("PJLink's SHA-256 login is that of the specification's example", () => {
	const ours = 'c14b279e603d8a5f17e849ba360f2dc5';
	expect(sha256Login('3db25e10f69c47a85adb24cf361897e0', ours, 'JBMIAProjectorLink')).toBe(
		`${ours}70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692`
	);
});

test.each([
	['MD5', '8ca523f5e9506fed4657c9700eebdbec'],
	['SHA-256', '753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1']
])("Digest with %s is that of RFC 7616's example", (algorithm, response) => {
	const offer = `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"`;
	const login = {
		user: 'Mufasa',
		password: 'Circle of Life',
		method: 'GET',
		path: '/dir/index.html',
		body: ''
	};
	const cnonce = 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ';
	expect(
		answerChallenge(findChallenge([['WWW-Authenticate', offer]]), { ...login, cnonce })
	).toContain(`response="${response}"`);
});

test('a projector is not hammered with a wrong password, takes SHA-256, and is waited for while it warms', async () => {
	const projector = await newProjector('sesame');
	const settings = { PollSeconds: 0 };
	const show = await runShow([
		device('Beamer', 'pjlink', { remotePort: projector.port, settings })
	]);
	await show.call('secret.set', { name: 'Beamer.Password', value: 'barley' });
	await show.run('Beamer', 'Power On');
	await show
		.untilHealth('Beamer')
		.toMatchObject({ state: 'offline', reason: expect.stringContaining('the password is wrong') });
	await show.run('Beamer', 'Power On');
	await show.untilLog().toContain('Power On was not sent: the password is wrong');
	expect(projector.refusals).toBe(2);

	await show.call('secret.set', { name: 'Beamer.Password', value: 'sesame' });
	await show.untilValue('Beamer.TCPStatus').toBe('"Connected"');
	await show.run('Beamer', 'Power On');
	await show.run('Beamer', 'Select Input', 31);
	await show.untilLog().toContain('It is held, for up to 90 s.');
	projector.power = '1';
	await eventually(() => projector.obeyed).toEqual(['POWR 1', 'INPT 31']);
	expect([projector.refusals, await show.value('Beamer.error')]).toEqual([2, 'false']);
});

test('HTTP: Digest, redirects, gzip, XML, and replies that bend the rules', async () => {
	const done: string[] = [];
	const camera = await listening(
		createWebServer(async (request, response) => {
			const { url = '', method, headers } = request;
			const field = (name: string) =>
				new RegExp(`\\b${name}="?([^",]*)`).exec(headers.authorization ?? '')?.[1];
			const parts = [
				hash('md5', 'admin:cam:sesame'),
				'n1',
				field('nc'),
				field('cnonce'),
				'auth',
				hash('md5', `${method}:${url}`)
			];
			if (field('response') !== hash('md5', parts.join(':'))) {
				return response
					.writeHead(401, { 'WWW-Authenticate': 'Digest realm="cam", nonce="n1", qop="auth"' })
					.end();
			}
			const moved = { '/old': '/new', '/away': 'http://127.0.0.1:1/new', '/loop': '/loop' }[url];
			if (moved) return response.writeHead(308, { Location: moved }).end();
			done.push(`${method} ${url} ${Buffer.concat(await request.toArray())}`);
			const xml =
				'<?xml version="1.0"?><s:root><clip id="007">A &amp; B</clip><level>1</level><level>2</level></s:root>';
			response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync(xml));
		})
	);
	const relay = await serving((socket) =>
		socket.once('data', (text: string) =>
			socket.end(
				text.includes('/junk')
					? 'hello there\n'
					: 'HTTP/1.1 200 OK\nContent-Type: text/plain\n\nfine'
			)
		)
	);
	const bindings: DeviceParts['bindings'] = {
		Clip: ['string', '$.root.clip'],
		Id: ['string', '$.root.clip.@id'],
		Level: ['integer', '$.root.level[1]']
	};
	const patient = { TimeoutSeconds: 60 };
	const show = await runShow([
		device('Camera', 'http', {
			remotePort: camera,
			settings: { User: 'admin', ...patient },
			bindings
		}),
		device('Relay', 'http', { remotePort: relay, settings: patient }),
		counter('failures', { device: 'Camera', message: 'Failure' })
	]);
	await show.call('secret.set', { name: 'Camera.Password', value: 'sesame' });
	await show.untilHealth('Camera').toMatchObject({ state: 'online' });
	await show.run('Camera', 'Post', '/old', '"go"');
	await show.untilValue('Camera.Level').toBe('2');
	expect([await show.value('Camera.Clip'), await show.value('Camera.Id')]).toEqual([
		'"A & B"',
		'"007"'
	]);
	for (const [count, path] of ['/away', '/loop'].entries()) {
		await show.run('Camera', 'Get', path);
		await show.untilValue('failures').toBe(String(count + 1));
	}
	expect(done).toEqual(['POST /new go']);

	await Promise.all(['/junk', '/loose'].map((path) => show.run('Relay', 'Get', path)));
	await show.untilValue('Relay.Body').toBe('"fine"');
	const errors = (await show.logged('error')).join('\n');
	expect(errors).toContain('GET /junk had a bad reply');
	expect(errors).not.toContain('Offline. Cannot');
});

test.skipIf(lacksPrograms('openssl'))(
	"a device's own certificate is trusted by its fingerprint alone",
	async () => {
		const [cert, key] = Object.values(selfSigned()).map((path) => readFileSync(path));
		let requests = 0;
		const remotePort = await listening(
			createSecureServer({ cert, key }, (_, response) => response.end(`${++requests}`))
		);
		const { fingerprint256 } = new X509Certificate(cert);
		const web = (name: string, Fingerprint: string) =>
			device(name, 'http', {
				port: 'https',
				remotePort,
				settings: { Fingerprint, PollPath: '/' },
				bindings: { Count: ['integer', '/'] }
			});
		const show = await runShow([
			web('Pinned', fingerprint256),
			web('Other', 'ab'.repeat(32)),
			web('Wary', '')
		]);
		await show.untilValue('Pinned.Count').toBe('1');
		for (const name of ['Other', 'Wary']) {
			await show
				.untilHealth(name)
				.toMatchObject({ state: 'offline', reason: expect.stringContaining(fingerprint256) });
		}
	}
);
