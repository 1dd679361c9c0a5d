import { existsSync, readdirSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { suggestion } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { renamePatiently } from '../../store/durable';
import { userFolder } from '../../store/state-folder';
import { manifestIn, MODULE_ID, readPackage, type ModulePackage } from './package';

/** How deep in a bundle a module may lie. */
const DEEPEST = 3;
const ARCHIVE = /\.(tgz|tar\.gz)$/i;
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

export interface Installation {
	installed: ModulePackage[];
	/** Why each of a bundle's others was not. */
	refused: string[];
}

/** The installed modules: a folder for each, named by its id. */
export class ModuleFolder {
	readonly path: string;

	/** With no `--state`, every command shares one. */
	constructor(state: string | undefined) {
		this.path = state === undefined ? userFolder('modules') : resolve(state, 'modules');
	}

	find(id: string): ModulePackage | undefined {
		const folder = join(this.path, id);
		return MODULE_ID.test(id) && existsSync(manifestIn(folder)) ? readPackage(folder) : undefined;
	}

	need(id: string): ModulePackage {
		const found = this.find(id);
		if (found) return found;
		const hint =
			suggestion(id, this.#ids()) || ' Install it with "cuewright module add", or under Devices.';
		throw new InputError(`The module ${quote(id)} is not installed.${hint}`);
	}

	list(): ModulePackage[] {
		return this.#ids().flatMap((id) => {
			try {
				return this.find(id) ?? [];
			} catch {
				return [];
			}
		});
	}

	async remove(id: string): Promise<void> {
		if (!this.#ids().includes(id)) this.need(id);
		await rm(join(this.path, id), REMOVAL);
	}

	/** Runs `use` with an empty folder on the same disk, and then removes that. */
	async withScratch<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
		await mkdir(this.path, { recursive: true });
		const scratch = await mkdtemp(join(this.path, '.new-'));
		return use(scratch).finally(() => rm(scratch, REMOVAL).catch(() => {}));
	}

	/** From a module's folder or archive, or a bundle of either. Each takes the place of any earlier version. */
	add(source: string): Promise<Installation> {
		if (!existsSync(source)) throw new InputError('There is no such file or folder.');
		return this.withScratch(async (scratch) => {
			const result: Installation = { installed: [], refused: [] };
			for (const [index, folder] of (
				await modulesIn(resolve(source), scratch, DEEPEST)
			).entries()) {
				try {
					result.installed.push(await this.#install(folder, scratch, index));
				} catch (error) {
					if (!(error instanceof InputError)) throw error;
					result.refused.push(`${basename(folder)}: ${error.message}`);
				}
			}
			if (result.installed.length > 0) return result;
			throw new InputError(
				result.refused[0] ?? 'It holds no module. A module has the file companion/manifest.json.'
			);
		});
	}

	async #install(folder: string, scratch: string, index: number): Promise<ModulePackage> {
		const { id } = readPackage(folder);
		const [place, earlier] = [join(this.path, id), join(scratch, `earlier${index}`)];
		const unpacked = folder.startsWith(scratch);
		const staged = unpacked ? folder : join(scratch, `copy${index}`);
		const filter = (path: string) =>
			basename(path) !== '.git' && path !== this.path && existsSync(path);
		if (!unpacked) await cp(folder, staged, { recursive: true, dereference: true, filter });
		if (existsSync(place)) await renamePatiently(place, earlier);
		await renamePatiently(staged, place).catch(async (error: unknown) => {
			if (existsSync(earlier)) await rename(earlier, place);
			throw error;
		});
		return readPackage(place);
	}

	#ids(): string[] {
		return existsSync(this.path)
			? readdirSync(this.path)
					.filter((name) => MODULE_ID.test(name))
					.sort()
			: [];
	}
}

async function modulesIn(path: string, scratch: string, depth: number): Promise<string[]> {
	if (!(await stat(path)).isDirectory()) {
		const { unpack } = await import('./unpack');
		const folder = await mkdtemp(join(scratch, 'unpacked-'));
		await unpack(path, folder);
		return modulesIn(folder, scratch, depth);
	}
	if (existsSync(manifestIn(path))) return [path];
	const found: string[] = [];
	for (const entry of depth > 0 ? await readdir(path, { withFileTypes: true }) : []) {
		const worthALook = entry.isDirectory()
			? entry.name !== 'node_modules'
			: ARCHIVE.test(entry.name);
		if (worthALook && !entry.name.startsWith('.'))
			found.push(...(await modulesIn(join(path, entry.name), scratch, depth - 1)));
	}
	return found;
}
