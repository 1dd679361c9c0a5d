import { spawn, spawnSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import * as v from 'valibot';
import { DEFINITIONS, type Definitions, type Options } from '$lib/devices/modules/definitions';
import { configFrom } from '$lib/devices/modules/fields';
import type { InstalledModules, Settings } from '$lib/devices/modules/installed';
import { InputError } from '$lib/text/problem';
import type { ModuleFolder } from './folder';
import { launchOf } from './launch';
import type { ModulePackage } from './package';

// A module's definitions, read by starting it with no network: once for its settings' fields, and again with their values.

export const LARGEST_DEFINITIONS = 16 * 1024 * 1024;
const LIMITS = { timeout: 20_000, killSignal: 'SIGKILL' } as const;
const ANSWER = v.union([v.object({ definitions: DEFINITIONS }), v.object({ fatal: v.string() })]);

function answerOf({ id }: ModulePackage, output: string): Definitions {
	const answer = v.safeParse(v.pipe(v.string(), v.parseJson(), ANSWER), output);
	if (answer.success && 'definitions' in answer.output) return answer.output.definitions;
	const cause =
		answer.success && 'fatal' in answer.output ? answer.output.fatal : 'It ended or hung.';
	throw new InputError(`The module ${id} did not give its definitions. ${cause}`);
}

function askNow(module: ModulePackage, config?: Options): Definitions {
	const [program, args, options] = launchOf(module, { label: module.id, describe: { config } });
	const { output } = spawnSync(program, args, {
		...options,
		...LIMITS,
		maxBuffer: LARGEST_DEFINITIONS
	});
	return answerOf(module, String(output?.[3] ?? ''));
}

async function ask(module: ModulePackage, config?: Options): Promise<Definitions> {
	const [program, args, options] = launchOf(module, { label: module.id, describe: { config } });
	const [, , , output] = spawn(program, args, { ...options, ...LIMITS }).on(
		'error',
		() => {}
	).stdio;
	return answerOf(module, output instanceof Readable ? await text(output) : '');
}

const configOf = ({ config }: Definitions, settings: Settings) =>
	configFrom(config, settings, () => {});

export async function describe(module: ModulePackage, settings: Settings): Promise<Definitions> {
	return ask(module, configOf(await ask(module), settings));
}

/** Serves the checker, which cannot wait. */
export class DescribedModules implements InstalledModules {
	/** Cleared once frames are running: then what is not known yet is read in the background. */
	mayBlock = true;
	readonly #known = new Map<string, string>();
	readonly #latest = new Map<string, string>();

	constructor(private readonly folder: ModuleFolder) {}

	versionOf(id: string): string | undefined {
		return this.folder.find(id)?.version;
	}

	definitionsOf(id: string, settings: Settings): string {
		const module = this.folder.need(id);
		const release = `${id} ${module.version}`;
		const key = JSON.stringify([release, settings.map(({ name, value }) => [name, value])]);
		const keep = (definitions: Definitions) => {
			const json = JSON.stringify(definitions);
			this.#known.set(key, json);
			this.#latest.set(release, json);
			return json;
		};
		const known = this.#known.get(key);
		if (known) return known;
		if (this.mayBlock) return keep(askNow(module, configOf(askNow(module), settings)));
		describe(module, settings).then(keep, () => {});
		const near = this.#latest.get(release);
		if (near) return near;
		throw new InputError(
			`The definitions of ${id} are being read. Send the script again in a moment.`
		);
	}
}
