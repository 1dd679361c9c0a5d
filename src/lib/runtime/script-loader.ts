import * as v from 'valibot';
import { findPath, kindOfFile } from '$lib/card/card';
import {
	checkScript,
	checkScriptInSteps,
	describeProblems,
	productsOnCard
} from '$lib/card/scripts';
import type { FindProduct } from '$lib/devices/contract';
import {
	compile,
	compileInSteps,
	type Compilation,
	type CompileOptions
} from '$lib/engine/compile/compile';
import { prepareEdit } from '$lib/engine/edit-position';
import { newScript } from '$lib/script/create';
import type { Script } from '$lib/script/model';
import { fingerprint, patchScript } from '$lib/script/patch';
import { writeScriptInSteps } from '$lib/script/write';
import { hasErrors, InputError, quote, type Problem } from '$lib/text/problem';
import { atOnce, type Steps } from '$lib/text/steps';
import type { CallInput, CallOutput } from './controller';
import type { Core } from './core';
import { inSlices } from './slices';
import { TaskQueue } from './task-queue';

/** Decides which script runs: the card's active one, then each edit that checks. */
export class ScriptLoader {
	path = '';
	/** Why the newest script is not the one running; '' when it is. */
	fault = '';
	/** The last that checked. */
	compilation: Compilation = compile(newScript());
	/** Stands in for the card's product files, where the script did not come from the card. */
	findProduct: FindProduct | undefined;
	/** The card's file that was read last, and what it holds. */
	source: { bytes: Uint8Array; script: Script } | undefined;
	/** The last that was offered, whether or not it checked. Patches are against this. */
	#latest: Script = this.compilation.program.script;
	#revision = 0;
	readonly #files = new WeakMap<Script, Uint8Array>();
	readonly #queue = new TaskQueue();
	readonly #lastGood;

	constructor(private readonly core: Core) {
		this.#lastGood = core.documents.open(
			'last-good-script',
			v.object({ path: v.string(), xml: v.string() })
		);
	}

	/** At boot. A script that was left half edited gives way to the last version that checked. */
	async loadActive(): Promise<void> {
		const path = this.core.card.manifest.script;
		try {
			this.take(path, await this.#inSlices(this.#checkInSteps(path)));
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			const kept = await this.#lastGood.read();
			const lastGood =
				kept?.path === path ? checkScript(kept.xml, this.#options(path)).compilation : undefined;
			this.take(path, lastGood ?? this.compilation);
			this.fault = error.message;
			this.core.log.system('error', error.message);
		}
	}

	/** Compiles one of the card's scripts, or throws an `InputError` with why it cannot run. */
	check(path: string): Compilation {
		return atOnce(this.#checkInSteps(path));
	}

	/**
	 * Moves the show on to the card's script at `path`, after something other than the editor has changed
	 * it. The same script goes on as after an edit, and another starts. One with errors changes nothing.
	 */
	follow(path: string, cause: string): Promise<void> {
		return this.#queue.run(async () => {
			const same = path === this.path;
			try {
				const compilation = await this.#inSlices(this.#checkInSteps(path, same));
				await this.#inSlices(prepareEdit(this.core.engine.sequences.runs, compilation.program));
				this.take(path, compilation);
				if (same) this.core.runEdited(cause);
				else this.core.restart(cause);
			} catch (error) {
				if (!(error instanceof InputError)) throw error;
				if (this.fault === '') this.#lastGood.write({ path: this.path, xml: await this.text() });
				this.fault = `${quote(path)} was changed, and cannot run. ${error.message}`;
				this.core.log.system('error', this.fault, cause);
			}
		});
	}

	/** With `asEdit`, the devices that have not changed keep their links. */
	*#checkInSteps(given: string, asEdit = false): Steps<Compilation> {
		const { files } = this.core.card;
		const path = findPath(files, given) ?? '';
		const bytes = kindOfFile(path) === 'script' ? files.get(path) : undefined;
		if (!bytes)
			throw new InputError(
				given ? `There is no script ${quote(given)} on the card.` : 'The card has no script.'
			);
		const { compilation, problems } = yield* checkScriptInSteps(bytes, {
			...this.#options(path),
			previous: asEdit ? this.compilation : undefined
		});
		if (!compilation) throw new InputError(summarise(problems));
		this.source = { bytes, script: compilation.program.script };
		this.#files.set(compilation.program.script, bytes);
		return compilation;
	}

	/** Compiles a script that is not on the card. */
	compile(script: Script, previous?: Compilation): Compilation {
		const compilation = compile(script, { ...this.#options(this.path), previous });
		if (hasErrors(compilation.problems))
			throw new InputError(summarise(describeProblems(compilation)));
		return compilation;
	}

	/** Makes this the script that the next start runs. */
	take(path: string, compilation: Compilation): void {
		this.path = findPath(this.core.card.files, path) ?? path;
		this.compilation = compilation;
		this.#latest = compilation.program.script;
		this.#revision++;
		this.fault = '';
	}

	/** After a change of zone or place. */
	recompile(): void {
		const { script } = this.compilation.program;
		const compilation = compile(script, {
			...this.#options(this.path),
			previous: this.compilation
		});
		if (!hasErrors(compilation.problems)) this.#run(compilation, 'settings');
	}

	apply(
		{ base, patch }: CallInput<'script.apply'>,
		cause: string
	): Promise<CallOutput<'script.apply'>> {
		return this.#queue.run(async () => {
			if (base !== null && !this.#isLatest(base))
				return { revision: this.#revision, result: 'stale' };
			const script = patchScript(base === null ? newScript() : this.#latest, patch);
			const revision = ++this.#revision;
			const compilation = await this.#inSlices(
				compileInSteps(script, { ...this.#options(this.path), previous: this.compilation })
			);
			await this.#inSlices(prepareEdit(this.core.engine.sequences.runs, compilation.program));
			if (revision !== this.#revision) return { revision: this.#revision, result: 'stale' };

			this.#latest = script;
			if (hasErrors(compilation.problems)) {
				const wasGood = this.fault === '';
				this.fault = summarise(describeProblems(compilation));
				if (wasGood) this.#lastGood.write({ path: this.path, xml: await this.text() });
				return { revision, result: 'problems' };
			}
			this.fault = '';
			this.#run(compilation, cause);
			return { revision, result: 'applied' };
		});
	}

	/** The running script as `.ami` text. */
	text(): Promise<string> {
		return this.#inSlices(writeScriptInSteps(this.compilation.program.script));
	}

	#isLatest(base: number | string): boolean {
		if (typeof base === 'number') return base === this.#revision;
		const file = this.#files.get(this.#latest);
		return file !== undefined && base === fingerprint(file);
	}

	#run(compilation: Compilation, cause: string): void {
		this.compilation = compilation;
		this.core.runEdited(cause);
	}

	#options(path: string): CompileOptions {
		const { zone, latitude, longitude } = this.core.settings.values;
		return {
			findProduct: this.findProduct ?? productsOnCard(this.core.card.files, path),
			defaultZone: this.core.platform.zone,
			place: { zone, latitude: latitude ?? undefined, longitude: longitude ?? undefined }
		};
	}

	#inSlices<Result>(steps: Steps<Result>): Promise<Result> {
		return inSlices(this.core.platform.clock, steps);
	}
}

function summarise(problems: readonly Problem[]): string {
	const errors = problems.filter(({ severity }) => severity === 'error');
	return `${errors[0]?.message}${errors.length > 1 ? ` (and ${errors.length - 1} more)` : ''}`;
}
