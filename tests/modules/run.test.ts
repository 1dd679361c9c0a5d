import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { present, Visitor } from '../host/client';
import { eventually, runShow } from '../network/live';
import { row, script, sequence, variable } from '../network/scripts';
import { cuewright, folderWith } from '../support/cli.js';
import { buildRouter } from './build.js';

const state = folderWith();
const install = (folder, into = state) =>
	expect(cuewright(['module', 'add', folder, '--state', into]).status).toBe(0);
beforeAll(async () => {
	for (const api of [1, 2]) install(await buildRouter(api));
});

async function routerPeer() {
	const peer = { port: 0, heard: '', sockets: [] };
	const server = createServer((socket) => {
		peer.sockets.push(socket.on('error', () => {}).on('data', (data) => (peer.heard += data)));
	}).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close());
	return Object.assign(peer, { port: server.address().port });
}

const router = (api, port, more = '') =>
	`<devices><device name="Router" module="router-${api}"><setting name="port" value="${port}"/><setting name="inputs" value="8"/>${more}</device></devices>`;

function isRunning(pid) {
	try {
		return process.kill(Number(pid), 0);
	} catch {
		return false;
	}
}

async function showOn(api, ...more) {
	const peer = await routerPeer();
	const onAir = '<binding name="OnAir" type="boolean" source="showing source=6"/>';
	const show = await runShow([router(api, peer.port, onAir), ...more], {
		args: ['--state', state]
	});
	await eventually(async () => Number(await show.value('Router.pid'))).toBeGreaterThan(0);
	return { peer, show };
}

describe.each([1, 2])('a module on API %i', (api) => {
	test('takes typed options, fills variables, claims a status, and ends with the host', async () => {
		const cues = [
			row('Router', 'route', 'level=n', 'source=6'),
			row(
				'Router',
				'Switch Route',
				'source=Camera 2',
				'cut=on',
				'note="Zoë $(x:y)"',
				'level==n * 2'
			)
		];
		const { peer, show } = await showOn(
			api,
			variable('n', 'integer', 21),
			sequence('Go', { autostart: true }, ...cues)
		);
		await eventually(() => peer.heard).toBe(
			'ROUTE [6,21,false,""]\nROUTE [1,42,true,"Zoë $(x:y)"]\n'
		);
		await show.untilValue('Router.routed').toBe('1');
		await show.untilValue('Router.used').toBe('true');
		await show.run('Router', 'route', 'source=6');
		await show.untilValue('Router.OnAir').toBe('true');
		peer.sockets[0].write('hello\n');
		await show.untilValue('Router.heard').toBe('"hello"');

		await show.run('Router', 'refuse');
		await show.untilLog().toContain('Refuse failed. The panel is locked.');
		await show.run(
			'Router',
			'pry',
			`path=${JSON.stringify(join(folderWith({ own: 'x' }), 'own'))}`
		);
		await eventually(() => peer.heard).toContain('ERR_ACCESS_DENIED '.repeat(3).trim());
		const desk = createSocket('udp4').bind(0, '127.0.0.1');
		onTestFinished(() => void desk.close());
		await once(desk, 'listening');
		const [[packet]] = await Promise.all([
			once(desk, 'message'),
			show.run('Router', 'osc', `port=${desk.address().port}`)
		]);
		expect(packet.toString('latin1')).toBe('/go\0,i\0\0\0\0\0\x07');

		await show.call('secret.set', { name: 'Router.key', value: `sesame${api}` });
		await eventually(() => peer.heard).toContain(`LOGIN sesame${api}\n`);
		expect(JSON.stringify(await present(show.controller, 'log'))).not.toContain('sesame');
		await show.call('secret.set', { name: 'Router.key', value: '' });
		await eventually(() => peer.sockets.length).toBe(3);
		peer.sockets[2].destroy();
		const reason = 'The module says: connection failure (The router hung up).';
		await show.untilHealth('Router').toMatchObject({ state: 'offline', reason });

		const pid = await show.value('Router.pid');
		expect(isRunning(pid)).toBe(true);
		await show.host.stop('SIGKILL');
		await eventually(() => isRunning(pid)).toBe(false);
	});
});

test('a module that floods is paced, and one that crashes, babbles, swells or hangs is restarted', async () => {
	const { peer, show } = await showOn(1);
	await show.run('Router', 'flood');
	await show.untilValue('Router.routed').toBe('20000');
	const log = await present(show.controller, 'log');
	expect(log.filter(({ text }) => text.includes('Complaint'))).toHaveLength(30);

	const faults = {
		crash: 'It crashed',
		babble: 'makes no sense',
		swell: 'over 512 MB',
		hang: 'It hung'
	};
	for (const [action, cause] of Object.entries(faults)) {
		const pid = await show.value('Router.pid');
		await show.run('Router', action);
		await show.untilLog().toContain(cause);
		await show.untilValue('Router.pid').not.toBe(pid);
		await show.run('Router', 'route', `note="${action}"`);
		await eventually(() => peer.heard).toContain(action);
		expect(isRunning(pid)).toBe(false);
	}
});

test('check and test use the installed module, and never let it reach its device', async () => {
	const peer = await routerPeer();
	const rows = [
		row('Router', 'route', 'source=7'),
		row('Router', 'route', 'source=8'),
		row('Router', 'route', 'levl=1'),
		row('Router', 'route', 'level=101'),
		row('Router', 'route', '2'),
		row('Router', 'route', 'note=hello')
	];
	const cwd = folderWith({
		'good.ami': script([router(2, peer.port), sequence('Go', { autostart: true }, rows[0])]),
		'go.test': `00:00:00.00 expect Router sent "route {\\"source\\":7,\\"level\\":50,\\"cut\\":false,\\"note\\":\\"\\"}"`,
		'bad.ami': script([
			router(1, peer.port, '<setting name="key" value="x"/>'),
			sequence('Go', {}, ...rows)
		])
	});
	expect(cuewright(['test', 'good.ami', 'go.test', '--state', state], { cwd })).toMatchObject({
		status: 0,
		stderr: ''
	});
	expect(cuewright(['check', 'good.ami'], { cwd }).stderr).toContain('cuewright module add');
	const causes = [
		'is a password',
		'no choice of source',
		'Did you mean "level"',
		'from 0 to 100',
		'such as source=2',
		'in quotes'
	];
	const { stderr } = cuewright(['check', 'bad.ami', '--state', state], { cwd });
	expect(stderr.trim().split('\n')).toEqual(causes.map((cause) => expect.stringContaining(cause)));
	await new Promise((resolve) => setTimeout(resolve, 100));
	expect(peer.sockets).toEqual([]);
});

test('a script with its copy needs no module, and an upgrade is reported by row', async () => {
	const { peer, show } = await showOn(2);
	const asked = { id: 'router-2', device: 'Router', settings: [], live: true };
	const { definitions, live } = (await new Visitor(show.host.url).call('module.describe', asked))
		.json;
	expect([live, definitions.actions[0].options[0].choices.length]).toEqual([true, 8]);
	const copy = `<definitions>${JSON.stringify(definitions)}</definitions>`;
	const rows = [row('Router', 'route', 'level=1'), row('Router', 'route', 'source=7')];
	const cwd = folderWith({
		'show.ami': script([router(2, peer.port, copy), sequence('Go', {}, ...rows)])
	});
	expect(cuewright(['check', 'show.ami'], { cwd })).toMatchObject({ status: 0, stderr: '' });

	const newer = folderWith();
	install(await buildRouter(2, { version: '2.0.0', sourceId: 'input' }), newer);
	const { stderr } = cuewright(['check', 'show.ami', '--state', newer], { cwd });
	expect(stderr.trim().split('\n')).toEqual([
		expect.stringContaining('written for router-2 1.0.0, and 2.0.0 is installed'),
		expect.stringMatching(/row 2.*In the installed version, 2.0.0: There is no option "source"/)
	]);
});
