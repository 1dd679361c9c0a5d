import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, hostFor, PASSWORDS, present, Visitor } from '../host/client';
import { folderWith } from '../support/cli.js';
import { findProgram, lacks } from '../support/programs.js';
import { listen } from './pair';

const BIN = resolve('bin/cuewright.js');
/** A cue and a warning in every frame. */
const noisy = (port) => `<script>
<devices><device name="Out" port="udp" host="127.0.0.1" remotePort="${port}"/></devices>
<sequences><sequence name="Cues" autostart="true" loop="true"><event do="Message Out" data1="Out" data2='"cue"'/></sequence>
<sequence name="Noise" autostart="true" loop="true"><event time="00:00.05" do="Log Message" data1="Warning" data2='"noise"'/></sequence>
</sequences></script>`;

async function counter() {
	const count = { cues: 0 };
	const device = await listen(() => count.cues++);
	const more = (by) => eventually(() => count.cues).toBeGreaterThan(count.cues + by);
	return { more, script: noisy(device.address().port) };
}

function start(command, args, options) {
	const child = spawn(command, args, options);
	onTestFinished(() => void child.kill('SIGKILL'));
	return child;
}
const runArgs = (card, state = folderWith()) => [
	BIN,
	'run',
	card,
	'--port',
	'0',
	'--no-udp',
	'--state',
	state
];

test.each([
	[
		'an entry at 25:00',
		{ 'season.xml': '<schedule>\n<entry sequence="Cues" time="25:00"/></schedule>' },
		/25:00/
	],
	['a schedule that is not XML', { 'season.xml': '<schedule' }, /season\.xml/],
	['a note that cannot be read', { 'card.xml': '<card' }, /card\.xml cannot be read/],
	[
		'a schedule that is missing',
		{ 'card.xml': '<card script="show.ami" schedule="gone.xml"/>' },
		/gone\.xml/
	],
	['a broken panel', { 'front.panel': '<panel' }, /front\.panel/]
])('%s costs only that part, and raises an alert', async (_, files, alert) => {
	const { more, script } = await counter();
	const host = await hostFor(['run', folderWith({ 'show.ami': script, ...files })]);
	await more(2);
	const show = await new Visitor(host.url).controller();
	await eventually(async () => JSON.stringify(await present(show, 'alerts'))).toMatch(alert);
});

const canMount =
	spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', folderWith()]).status === 0;

test.runIf(canMount).each([
	['full', 'cat /dev/zero > "$0/filler" 2> /dev/null', /disk is full/],
	['read-only', 'mount -o remount,ro "$0"', /is read-only/]
])(
	'on a disk that is %s, the show runs, staff log in, and the words are plain',
	async (_, spoil, words) => {
		const { more, script } = await counter();
		const [disk, source] = [
			folderWith(),
			folderWith({ 'show.ami': script, 'season.xml': '<schedule zone="UTC"/>' })
		];
		const shell = `mount -t tmpfs -o size=64k none "$0" && cp -r "${source}" "$0/card"; ${spoil}; exec "$@"`;
		const args = [...runArgs(join(disk, 'card'), join(disk, 'state')), '--require-login'];
		const child = start('unshare', ['-rm', 'sh', '-c', shell, disk, process.execPath, ...args], {
			env: { ...process.env, ...PASSWORDS }
		});
		let output = '';
		for (const stream of [child.stdout, child.stderr])
			stream.on('data', (text) => (output += text));
		await eventually(() => output).toMatch(/^Ready/m);
		await more(2);

		const staff = new Visitor(/http:\/\/[\d.:]+/.exec(output)[0]);
		const login = await staff.call('login', {
			user: 'scheduler',
			password: PASSWORDS.CUEWRIGHT_SCHEDULER_PASSWORD
		});
		expect(login.status).toBe(200);
		const show = await staff.controller();
		const edit = {
			kind: 'closure',
			before: null,
			after: { date: '2099-12-25', until: '', note: '' }
		};
		await expect(show.call('schedule.edit', { path: 'season.xml', edit })).rejects.toThrow(words);
		await eventually(async () => JSON.stringify(await present(show, 'alerts'))).toMatch(words);
		expect(output).not.toMatch(/ENOSPC|EROFS/);
	}
);

test.skipIf(process.platform === 'win32')(
	'a full pipe that nobody reads holds up no cue, and no shutdown',
	async () => {
		const { more, script } = await counter();
		const pipe = join(folderWith(), 'pipe');
		execFileSync('mkfifo', [pipe]);
		const filler = openSync(pipe, constants.O_RDWR | constants.O_NONBLOCK);
		expect(() => {
			for (;;) writeSync(filler, 'x'.repeat(4096));
		}).toThrow(/EAGAIN/);
		const output = openSync(pipe, 'w');
		const child = start(process.execPath, runArgs(folderWith({ 'show.ami': script })), {
			stdio: ['ignore', output, output]
		});
		await more(30);
		child.kill();
		expect(await once(child, 'exit')).toEqual([0, null]);
		[filler, output].forEach((fd) => closeSync(fd));
	}
);

test.skipIf(lacks('socat', findProgram('socat')))(
	'Ctrl-S holds up no cue, and Ctrl-Q prints what waited',
	async () => {
		const { more, script } = await counter();
		const command = [process.execPath, ...runArgs(folderWith({ 'show.ami': script }))].join(' ');
		const terminal = spawn('socat', ['-', `EXEC:${command},pty,setsid,ctty,stderr`]);
		onTestFinished(() => void terminal.kill());
		let output = '';
		terminal.stdout.on('data', (text) => (output += text));
		await eventually(() => output).toMatch(/Ready[^]*noise/);
		terminal.stdin.write('\x13');
		await more(30);
		const lines = () => output.split('noise').length;
		const paused = lines();
		await more(15);
		expect(lines()).toBe(paused);
		terminal.stdin.write('\x11');
		await eventually(lines).toBeGreaterThan(paused + 2);
	}
);
