import { readFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { readManifest } from '$lib/card/card';
import { unzipCard } from '$lib/card/zip';
import { readPanel, writePanel } from '$lib/panels/file';
import { readSchedule, writeSchedule } from '$lib/schedule/file';
import { readScript } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { cuewright, folderWith } from '../support/cli.js';
import { released } from './fixtures';

const card = unzipCard(readFileSync(released('card.zip')));
const folder = folderWith(Object.fromEntries(card));
const errorsIn = ({ problems }) => problems.filter(({ severity }) => severity === 'error');

it('holds every file, and names the active ones', () => {
	expect([...card.keys()].sort().join(' ')).toBe(
		'card.xml foyer.panel gallery.ami images/logo.svg network.ami notes.txt projector.prd ' +
			'season.xml show.test staff.panel tour.test web/home.php web/index.html web/style.css winter.xml'
	);
	expect(readManifest(card)).toMatchObject({ script: 'gallery.ami', schedule: 'season.xml' });
	expect(Buffer.from(card.get('notes.txt')).toString('latin1')).toBe('Café notes\r\n');
});

it.each([
	['zip', released('card.zip')],
	['folder', folder]
])('checks with no error as a %s', (_, path) => {
	const { status, stderr } = cuewright(['check', path]);
	expect(status, stderr).toBe(0);
});

it.each([
	['on the card', 'gallery.ami'],
	['downloaded alone', released('downloaded.ami')]
])('passes its show tests with the script %s', (_, script) => {
	const result = cuewright(['test', script, 'show.test', 'tour.test'], { cwd: folder });
	expect(result.status, result.stderr).toBe(0);
	expect(result.stdout).toMatch(/PASS show.test: 8 expectations[^]*PASS tour.test: 5 expectations/);
});

/** The elements and attributes of a file, less its format number, which a writer may raise. */
function contentOf(xml) {
	const stack = [{ children: [] }];
	const parser = new SaxesParser();
	parser.on('opentag', ({ name, attributes }) => {
		const element = { name, attributes: { ...attributes }, children: [] };
		delete element.attributes.format;
		stack.at(-1).children.push(element);
		stack.push(element);
	});
	parser.on('closetag', () => stack.pop());
	parser.write(xml).close();
	return stack[0];
}

const script = [readScript, (read) => writeScript(read.script)];
const schedule = [readSchedule, (read) => writeSchedule(read.schedule)];
const panel = [readPanel, (read) => writePanel(read.panel)];

it.each([
	['gallery.ami', ...script],
	['network.ami', ...script],
	['season.xml', ...schedule],
	['winter.xml', ...schedule],
	['foyer.panel', ...panel],
	['staff.panel', ...panel]
])('loses no element or attribute of %s when it is saved again', (path, read, write) => {
	const opened = read(card.get(path));
	expect(errorsIn(opened)).toEqual([]);
	expect(contentOf(write(opened))).toMatchObject(contentOf(String(Buffer.from(card.get(path)))));
});

it("keeps the script's comments and the product file inside it", () => {
	const written = writeScript(readScript(card.get('gallery.ami')).script);
	expect(written).toContain('<!-- Mind the doors. -->');
	expect(written).toContain('<model>Side projector</model>');
});

it('fires its schedule at the same times', () => {
	const week = ['--from', '2030-06-01T00:00:00Z', '--to', '2030-06-08T06:00:00Z'];
	const { stdout } = cuewright(['schedule', 'season.xml', ...week], { cwd: folder });
	expect(stdout.trim().split(/\r?\n/)).toEqual([
		'2030-06-01T13:30:00Z\tOpen',
		'2030-06-01T14:00:00Z\tMainShow',
		'2030-06-01T14:40:00Z\tMainShow',
		'2030-06-02T03:00:00Z\tReport',
		...['02', '04', '05', '06', '07'].map((day) => `2030-06-${day}T13:30:00Z\tOpen`),
		expect.stringMatching(/^2030-06-08T00:0[2-6]:\d\dZ\tAttract$/)
	]);
});
