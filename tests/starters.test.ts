import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pathsOfKind, readManifest } from '$lib/card/card';
import { readScript } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { loadStarter, STARTERS } from '$lib/ui/starters/starters';
import { cuewright } from './support/cli.js';

it('offers every folder of static/examples as a starter show', () => {
	expect(STARTERS.map(({ id }) => id).sort()).toEqual(readdirSync('static/examples').sort());
});

describe.each(STARTERS)('the starter show $id', ({ id, title }) => {
	const cwd = `static/examples/${id}`;

	it('checks with no error and no warning', () => {
		expect(cuewright(['check', cwd])).toMatchObject({ status: 0, stderr: '' });
	});

	it('runs its schedule, if it has one', async () => {
		const card = await loadStarter(id);
		expect(readManifest(card).schedule).toBe(pathsOfKind(card, 'schedule')[0] ?? '');
	});

	it('passes its show tests', async () => {
		const tests = pathsOfKind(await loadStarter(id), 'test');
		expect(tests).not.toEqual([]);
		const result = cuewright(['test', `${id}.ami`, ...tests], { cwd });
		expect(result).toMatchObject({ status: 0, stderr: '' });
	});

	it('is written as the editor would write it, so a first edit diffs cleanly', () => {
		const text = readFileSync(`${cwd}/${id}.ami`, 'utf8');
		const { script } = readScript(text);
		expect([script.name, writeScript(script)]).toEqual([title, text]);
	});
});

it('gives the timecode show the markers of its list, and a revision that moves two', () => {
	const cwd = 'static/examples/timecode-show';
	const markersOf = (text) => text.match(/<marker .*/g);
	const imported = (file) => markersOf(cuewright(['import', file], { cwd }).stdout);
	const markers = markersOf(readFileSync(`${cwd}/timecode-show.ami`, 'utf8'));
	expect(imported('markers.csv')).toEqual(markers);
	expect(imported('markers-revised.csv').filter((line) => !markers.includes(line))).toHaveLength(2);
});
