import { spawnSync } from 'node:child_process';
import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseXml } from '$lib/text/xml-reader';
import { cuewright, folderWith, startHost } from '../support/cli.js';
import { findProgram, lacks } from '../support/programs.js';

const CARD = `Café's "100%" $show & co`;
const cwd = realpathSync(folderWith({ [`${CARD}/show.ami`]: '<script/>' }));
const OPTIONS = '--port 0 --no-udp --tcp 0 --serial serial1=COM3 --state kept --watchdog 20'.split(
	' '
);
const service = (...more) => cuewright(['service', CARD, ...OPTIONS, ...more], { cwd });
const find = (element, name) =>
	element.name === name ? [element] : element.children.flatMap((child) => find(child, name));
const parse = (text) => parseXml(text, { bytes: 1e6, elements: 1000 });

test.skipIf(lacks('systemd-analyze', findProgram('systemd-analyze')))(
	'systemd accepts the unit, whatever the card is called',
	() => {
		const { status, stdout, stderr } = service('--system', 'systemd', '--name', 'foyer');
		expect([status, stderr]).toEqual([
			0,
			expect.stringContaining('/etc/systemd/system/foyer.service')
		]);
		expect(stdout).toContain(` run "${cwd}/Café's \\"100%%\\" $$show & co" --state ${cwd}/kept `);
		const unit = join(folderWith(), 'foyer.service');
		writeFileSync(unit, stdout);
		expect(spawnSync('systemd-analyze', ['verify', unit], { encoding: 'utf8' })).toMatchObject({
			status: 0,
			stderr: expect.not.stringContaining('foyer')
		});
	}
);

test("the launchd job's arguments start the show from any folder", async () => {
	const [array] = find(parse(service('--system', 'launchd').stdout), 'array');
	const [program, , ...args] = array.children.map(({ text }) => text);
	expect([program, args.join(' ')]).toEqual([
		process.execPath,
		expect.stringMatching(/serial1=COM3.*--no-udp.*--watchdog 20/)
	]);
	const host = await startHost(args, { cwd: folderWith() });
	await host.stop();
	expect(host.ready).toMatch(/tcp /i);
});

test('the Windows task has no time limit, and is plain ASCII', () => {
	const { stdout, stderr } = service('--system', 'windows');
	expect(stdout).toMatch(/^[\n -~]*$/);
	expect(find(parse(stdout), 'executiontimelimit')[0].text).toBe('PT0S');
	expect(find(parse(stdout), 'arguments')[0].text).toContain(
		`"${cwd}/Café's \\"100%\\" $show & co"`
	);
	expect(stderr).toContain('schtasks /Create');
});

test('a card that is not there, or a wrong option, prints no unit', () => {
	expect(cuewright(['service', 'gone.ami'], { cwd })).toMatchObject({ status: 1, stdout: '' });
	expect(service('--udp', '70000')).toMatchObject({ status: 2, stdout: '' });
});
