import { exec, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { findProgram, lacks } from '../support/programs.js';
import { eventually, present, Visitor } from './client';
import { udpPeer } from './peers';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const MINUTES = 60_000;
const NOT_SOURCE = ['.git', '.cache', '.svelte-kit', 'node_modules', 'test-results', 'dist'];

// The settings of the `npm test` that runs this must not reach the npm that it starts.
const env = Object.fromEntries(
	Object.entries(process.env).filter(
		([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_ENV|VITEST)/i.test(name)
	)
);
const WINDOWS = process.platform === 'win32';

/** On Windows, npm and what it installs are batch files, which only a shell can start. */
function shell(cwd, program, ...args) {
	if (!WINDOWS) return promisify(execFile)(program, args, { cwd, env });
	return promisify(exec)([program, ...args.map((arg) => `"${arg}"`)].join(' '), { cwd, env });
}

async function gitUrlOf(folder) {
	const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
	await shell(folder, 'git', 'init');
	await shell(folder, 'git', 'add', '.');
	await shell(folder, 'git', ...settings.flatMap((each) => ['-c', each]), 'commit', '-m', 'Test');
	return `git+${pathToFileURL(folder)}`;
}

function copyOfCheckout() {
	const copy = folderWith();
	for (const name of readdirSync('.').filter((each) => !NOT_SOURCE.includes(each))) {
		cpSync(name, join(copy, name), { recursive: true });
	}
	return copy;
}

async function startInstalled(folder, ...args) {
	const [bin, ...script] = WINDOWS
		? [process.execPath, 'node_modules/cuewright/bin/cuewright.js']
		: [join(folder, 'node_modules/.bin/cuewright')];
	const child = spawn(
		bin,
		[...script, ...args, '--port', '0', '--no-udp', '--state', folderWith()],
		{
			cwd: folder,
			env
		}
	);
	const exited = once(child, 'exit');
	onTestFinished(() => void child.kill());
	let errors = '';
	child.stderr.on('data', (text) => (errors += text));
	const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
	expect(line, errors).toMatch(/^Ready/);
	return new Visitor(/http:\/\/[^/]+/.exec(line)[0]);
}

async function installAndUse(source) {
	const folder = folderWith({ 'package.json': '{}' });
	await shell(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
	expect(existsSync(join(folder, 'node_modules/vite'))).toBe(false);

	const browser = await startInstalled(folder, 'serve');
	const page = await browser.get('/');
	const script = /_app\/immutable\/entry\/[\w.-]+\.js/.exec(page.text)[0];
	expect((await browser.get(`/${script}`)).headers['content-type']).toMatch(/javascript/);
	await browser.socket('gateway');

	const sign = await udpPeer();
	writeFileSync(
		join(folder, 'show.ami'),
		`<script><devices>
			<device name="Sign" port="udp" host="127.0.0.1" remotePort="${sign.port}"/>
			<device name="Player" port="serial1"/>
		</devices><sequences><sequence name="Hello" autostart="true" loop="true">
			<event time="00:00:00.10" do="Message Out" data1="Sign" data2='"hello"'/>
		</sequence></sequences></script>`
	);
	const show = await (
		await startInstalled(folder, 'run', 'show.ami', '--serial', 'serial1=absent')
	).controller();
	await eventually(() => sign.received).toMatch(/^hello/);
	// Only the native serial module can say this, so it was installed and loads.
	await eventually(async () => (await present(show, 'devices'))[1].reason).toMatch(/no such port/);
}

test(
	'the packed package installs in an empty folder, serves the app and runs a show',
	{ timeout: 15 * MINUTES },
	async () => {
		// A copy is packed, so that the build which other tests are using is left alone.
		const copy = copyOfCheckout();
		cpSync('dist', join(copy, 'dist'), { recursive: true });
		for (const name of manifest.bundleDependencies) {
			cpSync(`node_modules/${name}`, join(copy, 'node_modules', name), { recursive: true });
		}
		await shell(copy, 'npm', 'pack');
		const tarball = readdirSync(copy).find((name) => name.endsWith('.tgz'));
		await installAndUse(join(copy, tarball));
	}
);

test.skipIf(lacks('git', findProgram('git')))(
	'so does a git URL, which npm must build first',
	{ timeout: 30 * MINUTES },
	async () => {
		await installAndUse(await gitUrlOf(copyOfCheckout()));
	}
);

// The real install scripts around a tiny product, since a second whole build would take a minute.
test.skipIf(lacks('git', findProgram('git')))(
	'a git URL installs globally with its dependencies, and again over itself',
	{ timeout: 15 * MINUTES },
	async () => {
		const { name, version, type, bin, files, scripts, bundleDependencies } = manifest;
		const needed = [...bundleDependencies, 'fastest-levenshtein'];
		const source = folderWith({
			'package.json': JSON.stringify({
				...{ name, version, type, bin, files, bundleDependencies },
				scripts: { prepare: scripts.prepare, build: 'node src/build.js' },
				dependencies: Object.fromEntries(needed.map((each) => [each, manifest.dependencies[each]])),
				devDependencies: { uqr: manifest.devDependencies.uqr }
			}),
			'src/build.js': `import 'uqr'; import fs from 'node:fs'; fs.cpSync('static', 'dist', { recursive: true });`,
			'static/app/index.html': '',
			'static/host/cli.js': `${needed.map((each) => `import '${each}';`).join('')} console.log('whole');`
		});
		for (const path of ['bin', 'scripts', '.npmrc'])
			cpSync(path, join(source, path), { recursive: true });
		const install = (...args) => shell(source, 'npm', 'install', '--prefer-offline', ...args);
		await install('--package-lock-only', '--ignore-scripts');
		const url = await gitUrlOf(source);

		const prefix = folderWith();
		for (const time of ['first', 'second']) {
			await install('--global', '--prefix', prefix, url);
			const { stdout } = await shell(prefix, WINDOWS ? 'cuewright' : join(prefix, 'bin/cuewright'));
			expect(stdout, time).toBe('whole\n');
		}
	}
);
