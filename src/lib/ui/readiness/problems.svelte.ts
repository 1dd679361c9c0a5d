import { createContext, untrack } from 'svelte';
import { kindOfFile, readManifest, type Card } from '$lib/card/card';
import { checkSchedule, type CardProblem } from '$lib/card/check';
import type { Program, ScriptProblem } from '$lib/engine/program';
import { undrivenTriggers } from '$lib/engine/refactor/undriven';
import { checkPanel } from '$lib/panels/check';
import { readPanel } from '$lib/panels/file';
import { widgetsOf } from '$lib/panels/model';
import { resourcesOf } from '$lib/panels/resources';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { useHasUnit } from '$lib/ui/document/has-unit.svelte';

/** All that is wrong with the open show: its script, its active schedule and its panels. */
export class ShowProblems {
	readonly #hasUnit = useHasUnit();

	constructor(private readonly doc: ShowDocument) {}

	readonly #panels = $derived.by(() =>
		[...this.doc.card.files]
			.filter(([path]) => kindOfFile(path) === 'panel')
			.map(([path, bytes]) => ({ path, ...readPanel(bytes) }))
	);

	readonly inScript: readonly ScriptProblem[] = $derived.by(() => {
		const { problems, program } = this.doc.checker;
		if (!program || this.#hasUnit()) return problems;
		const set = this.#panels
			.flatMap(({ panel }) => (panel ? widgetsOf(panel) : []))
			.flatMap(({ kind, target }) => (kind === 'button' ? target : []));
		return [...problems, ...undrivenTriggers(program, set)];
	});

	/** The same object until a name changes, so that an edit to a row checks no other file. */
	readonly #symbols = $derived.by(() => this.doc.checker.program?.symbols);

	readonly onCard: readonly CardProblem[] = $derived.by(() => {
		const program = this.#symbols && untrack(() => this.doc.checker.program);
		if (!program) return [];
		const resources = this.#panels.length > 0 ? resourcesOf(program) : undefined;
		const inPanels = this.#panels.flatMap(({ path, panel, problems }) =>
			[...problems, ...(panel && resources ? checkPanel(panel, resources) : [])].map((problem) => ({
				...problem,
				path
			}))
		);
		return [...inSchedule(this.doc.card.files, program), ...inPanels];
	});

	get all(): (ScriptProblem | CardProblem)[] {
		return [...this.inScript, ...this.onCard];
	}
}

function inSchedule(files: Card, program: Program): CardProblem[] {
	let path = '';
	try {
		path = readManifest(files).schedule;
	} catch {
		// The controller reports a manifest that cannot be read.
	}
	const bytes = files.get(path);
	return bytes ? checkSchedule(bytes, program).map((problem) => ({ ...problem, path })) : [];
}

export const screenOfFile = (path: string) =>
	kindOfFile(path) === 'panel' ? '/panels/' : '/schedules/';

export const [useProblems, provideProblems] = createContext<ShowProblems>();
