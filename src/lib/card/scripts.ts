import type { FindProduct } from '$lib/devices/contract';
import { compileInSteps, type Compilation, type CompileOptions } from '$lib/engine/compile/compile';
import { describeProblem } from '$lib/engine/compile/reporter';
import { readScriptInSteps } from '$lib/script/read';
import { decodeText } from '$lib/text/decode';
import { hasErrors, problemFrom, type Problem } from '$lib/text/problem';
import { atOnce, type Steps } from '$lib/text/steps';
import { findPath, pathsOfKind, type Card } from './card';

export interface CheckedScript {
	/** Present only when the script is fit to run. */
	compilation?: Compilation;
	/** Of the file and of what it says, in the order of their lines. */
	problems: Problem[];
}

/** Reads, checks and compiles an `.ami` file. */
export function checkScript(
	source: Uint8Array | string,
	options: CompileOptions = {}
): CheckedScript {
	return atOnce(checkScriptInSteps(source, options));
}

export function* checkScriptInSteps(
	source: Uint8Array | string,
	options: CompileOptions
): Steps<CheckedScript> {
	try {
		const { script, problems: unread } = yield* readScriptInSteps(source);
		const compilation = yield* compileInSteps(script, options);
		const problems = [...unread, ...describeProblems(compilation)].sort(
			(a, b) => (a.line ?? 0) - (b.line ?? 0)
		);
		return hasErrors(problems) ? { problems } : { compilation, problems };
	} catch (error) {
		return { problems: [problemFrom(error)] };
	}
}

export function describeProblems({ program, problems }: Compilation): Problem[] {
	return problems.map((problem) => ({
		severity: problem.severity,
		line: problem.line,
		message: describeProblem(program.script, problem)
	}));
}

/** Finds a product file beside a script, or failing that, anywhere on the card. */
export function productsOnCard(card: Card, scriptPath: string): FindProduct {
	const folder = scriptPath.slice(0, scriptPath.lastIndexOf('/') + 1);
	return (name) => {
		const anywhere = () =>
			pathsOfKind(card, 'product').find((path) =>
				`/${path}`.toLowerCase().endsWith(`/${name.toLowerCase()}`)
			);
		const bytes = card.get(findPath(card, folder + name) ?? anywhere() ?? '');
		return bytes && decodeText(bytes);
	};
}
