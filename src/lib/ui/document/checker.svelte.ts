import { untrack } from 'svelte';
import { checkMedia } from '$lib/card/media';
import type { DeviceType, FindProduct } from '$lib/devices/contract';
import {
	compile,
	compileInSteps,
	type Compilation,
	type CompileOptions
} from '$lib/engine/compile/compile';
import type { Symbols } from '$lib/engine/compile/symbols';
import type { Program, ScriptProblem, ScriptSection } from '$lib/engine/program';
import { Catalogue } from '$lib/media/catalogue';
import type { Controller } from '$lib/runtime/controller';
import type { Settings } from '$lib/runtime/settings';
import type { Script, Sequence } from '$lib/script/model';
import { hasErrors } from '$lib/text/problem';
import { afterPaint } from './after-paint';

/** Milliseconds of checking between two frames of the page. */
const SLICE = 10;
const LOCAL_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const NONE: readonly ScriptProblem[] = [];

/** Checks the script as it is edited. Names are always up to date; problems follow the paint. */
export class Checker {
	/** The controller's zone and place, which win over the script's. */
	place = $state.raw<CompileOptions['place']>({ zone: '' });

	/** The controller's media files; nothing until it has said. */
	media = $state.raw<Catalogue>();

	readonly #script: () => Script;
	readonly #findProduct: FindProduct;
	#declared: Compilation | undefined;
	#checked = $state.raw<Compilation>();
	#waiting: (() => void)[] = [];

	constructor(script: () => Script, findProduct: FindProduct) {
		this.#script = script;
		this.#findProduct = findProduct;
	}

	/** Every name in the script as it now stands. Declaring them takes no look at any row. */
	readonly symbols: Symbols = $derived.by(() => {
		const script = this.#script();
		const sequences = script.sequences.map(withoutRows);
		this.#declared = compile(
			{ ...script, sequences },
			{ ...this.#options(), previous: this.#declared }
		);
		return this.#declared.program.symbols;
	});

	readonly errors: number = $derived(
		this.problems.filter(({ severity }) => severity === 'error').length
	);

	get problems(): readonly ScriptProblem[] {
		return this.#problems;
	}

	/** A missing file is only a warning here, since the rest of the show must still run. */
	readonly #problems = $derived.by(() => {
		const problems = this.#checked?.problems ?? NONE;
		const ofMedia =
			this.#checked && this.media ? checkMedia(this.#checked.program, this.media) : [];
		if (ofMedia.length === 0) return problems;
		return [
			...problems,
			...ofMedia.map((problem) => ({ ...problem, severity: 'warning' as const }))
		];
	});

	/** Run in an effect. */
	followMedia(controller: Controller): () => void {
		return untrack(() => controller.watch('media', (files) => (this.media = new Catalogue(files))));
	}

	/** What `problems` were found in. */
	get program(): Program | undefined {
		return this.#checked?.program;
	}

	/** Whether `problems` are those of the script as it now stands. */
	get current(): boolean {
		return this.#checked?.program.script === this.#script();
	}

	/** Waits for the check of the script as it stands by then, and says whether it found no error. */
	async passes(): Promise<boolean> {
		while (!this.current) await new Promise<void>((resume) => this.#waiting.push(resume));
		return !hasErrors(this.problems);
	}

	setPlace({ zone, latitude, longitude }: Settings): void {
		const place = { zone, latitude: latitude ?? undefined, longitude: longitude ?? undefined };
		if (JSON.stringify(place) !== JSON.stringify(untrack(() => this.place))) this.place = place;
	}

	problemsOf(section: ScriptSection, index?: number): ScriptProblem[] {
		return this.problems.filter(
			(problem) => problem.section === section && problem.index === index
		);
	}

	deviceType(name: string): DeviceType | undefined {
		return this.symbols.findDevice(name)?.type;
	}

	/** Run in an effect: it starts again whenever the script or a product file changes. */
	watch(): () => void {
		const script = this.#script();
		// Reading the names makes the effect depend on the product files too.
		void this.symbols;
		const options = this.#options();
		let steps: ReturnType<typeof compileInSteps> | undefined;
		const work = () => {
			steps ??= compileInSteps(script, { ...options, previous: this.#checked });
			const deadline = performance.now() + SLICE;
			let step = steps.next();
			while (!step.done && (performance.now() < deadline || document.hidden)) step = steps.next();
			if (step.done) {
				this.#checked = step.value;
				for (const resume of this.#waiting.splice(0)) resume();
			} else {
				const timer = setTimeout(work);
				cancel = () => clearTimeout(timer);
			}
		};
		let cancel = afterPaint(work);
		return () => cancel();
	}

	#options(): CompileOptions {
		return { findProduct: this.#findProduct, place: this.place, defaultZone: LOCAL_ZONE };
	}
}

const emptied = new WeakMap<Sequence, Sequence>();

/** The same object each time, so that the compiler knows it for unchanged. */
function withoutRows(sequence: Sequence): Sequence {
	const empty = emptied.get(sequence) ?? { ...sequence, triggers: [], rows: [] };
	emptied.set(sequence, empty);
	return empty;
}

/** The first message for one field or cell. */
export function faultIn(
	problems: readonly ScriptProblem[],
	cell: string | number
): string | undefined {
	return problems.find((problem) => problem.cell === cell)?.message;
}
