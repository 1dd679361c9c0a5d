import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The full path of the first of these programs that is on PATH. */
export function findProgram(...names) {
	const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
	const ending = process.platform === 'win32' ? '.exe' : '';
	return names
		.flatMap((name) => folders.map((folder) => join(folder, name + ending)))
		.find(existsSync);
}

/** For `skipIf`: says why a test cannot run here. Under CI that is a failure instead. */
export function lacks(what, present) {
	if (present) return false;
	if (process.env.CI) throw new Error(`This test needs ${what}, and CI may not skip it.`);
	console.warn(`Skipped: this test needs ${what}.`);
	return true;
}
