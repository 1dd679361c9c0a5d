import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';

export interface Desktop {
	platform: NodeJS.Platform;
	env: NodeJS.ProcessEnv;
	home: string;
}

const thisDesktop = (): Desktop => ({
	platform: process.platform,
	env: process.env,
	home: homedir()
});

/** Where this system keeps a program's state, and then where version 0.1 kept it on every system. */
function stateHomes({ platform, env, home }: Desktop): [string, ...string[]] {
	if (env.XDG_STATE_HOME) return [join(env.XDG_STATE_HOME, 'cuewright')];
	const unix = join(home, '.local', 'state', 'cuewright');
	if (platform === 'darwin')
		return [join(home, 'Library', 'Application Support', 'Cuewright'), unix];
	if (platform !== 'win32') return [unix];
	return [join(env.LOCALAPPDATA || join(home, 'AppData', 'Local'), 'Cuewright'), unix];
}

/** The user's folder of this name. One that exists in an older place, or by an older name, stays in use. */
export function userFolder(name: string, desktop = thisDesktop(), olderName = name): string {
	const homes = stateHomes(desktop);
	const places = [olderName, name].flatMap((each) => homes.map((home) => resolve(home, each)));
	return places.find((place) => existsSync(place)) ?? resolve(homes[0], name);
}

/** One spelling for a path that exists, in whichever letter case it was typed on Windows or macOS. */
export function trueSpelling(path: string): string {
	try {
		return realpathSync.native(path);
	} catch {
		// Some of Windows' virtual drives cannot say.
		return realpathSync(path);
	}
}

function nameAfter(path: string): string {
	const mark = createHash('sha256').update(path).digest('hex').slice(0, 8);
	return `${basename(path).replace(/[^\w.-]+/g, '-')}-${mark}`;
}

/** `serve` has one state folder, and each card that is run has its own. */
export function defaultStateFolder(card?: string, desktop = thisDesktop()): string {
	if (card === undefined) return userFolder('serve', desktop);
	if (!existsSync(card)) return userFolder(nameAfter(resolve(card)), desktop);
	return userFolder(nameAfter(trueSpelling(card)), desktop, nameAfter(realpathSync(card)));
}
