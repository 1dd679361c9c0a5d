import { quote } from '$lib/text/problem';
import type { CompiledSequence, ScriptProblem } from '../program';
import type { Symbols } from './symbols';

export const DEEPEST_CALL = 100;
const MOST_NAMED = 8;

interface Edge {
	to: number;
	row: number;
}

/** Who can call whom. A Call of a parameter can reach whatever that parameter is ever given. */
function callGraph(sequences: readonly CompiledSequence[], symbols: Symbols): Map<number, Edge[]> {
	const callers = sequences.filter(({ calls }) => calls.length > 0);
	const given = new Map<string, Set<number>>();
	const meanings = (text: string | undefined, within: number): Iterable<number> => {
		const named = symbols.within(within).find(text ?? '');
		if (named?.kind !== 'sequence') return [];
		if (!named.local) return [named.index];
		const initial = symbols.find(symbols.scopes.get(within)?.params[named.index]?.initial ?? '');
		const passed = [...(given.get(`${within} ${named.index}`) ?? [])];
		return initial?.kind === 'sequence' ? [...passed, initial.index] : passed;
	};

	const graph = new Map<number, Edge[]>();
	// Each round hands the arguments one call further down, and none can go deeper than the limit.
	for (let [round, grew] = [0, true]; grew && round <= DEEPEST_CALL; round++) {
		grew = false;
		for (const { index, source, calls } of callers) {
			const edges: Edge[] = [];
			graph.set(index, edges);
			for (const row of calls) {
				const [callee, ...args] = source.rows[row]?.data ?? [];
				for (const to of meanings(callee, index)) {
					edges.push({ to, row });
					symbols.scopes.get(to)?.params.forEach(({ type }, place) => {
						if (type !== 'sequence') return;
						const known = given.get(`${to} ${place}`) ?? new Set();
						const { size } = known;
						for (const passed of meanings(args[place], index)) known.add(passed);
						given.set(`${to} ${place}`, known);
						grew ||= known.size > size;
					});
				}
			}
		}
	}
	return graph;
}

/** Reports a sequence that can call itself, and calls that nest too deep. */
export function checkCalls(
	sequences: readonly CompiledSequence[],
	symbols: Symbols,
	problems: ScriptProblem[]
): void {
	const graph = callGraph(sequences, symbols);
	const report = (index: number, row: number, message: string) => {
		const line = sequences[index]?.source.rows[row]?.line;
		problems.push({ severity: 'error', section: 'sequences', index, row, cell: 0, line, message });
	};
	const nameOf = (index: number) => quote(sequences[index]?.source.name ?? '');
	/** How deep the calls go below each sequence that has been searched. */
	const depths = new Map<number, number>();

	// The search keeps its own stack, since a chain may be as long as the script.
	for (const start of graph.keys()) {
		const path = depths.has(start) ? [] : [{ index: start, next: 0 }];
		const places = new Map([[start, 0]]);
		for (let top = path.at(-1); top; top = path.at(-1)) {
			const edges = graph.get(top.index) ?? [];
			const edge = edges[top.next++];
			const again = edge && places.get(edge.to);
			if (!edge) {
				const below = ({ to }: Edge) => depths.get(to) ?? 0;
				const depth = edges.reduce((deepest, each) => Math.max(deepest, below(each) + 1), 0);
				const over = depth === DEEPEST_CALL + 1 && edges.find((e) => below(e) === DEEPEST_CALL);
				if (over)
					report(
						top.index,
						over.row,
						`From here, calls nest deeper than the limit of ${DEEPEST_CALL}.`
					);
				depths.set(top.index, depth);
				places.delete(top.index);
				path.pop();
			} else if (again !== undefined) {
				const between = path.slice(again, Math.min(again + MOST_NAMED, path.length - 1));
				const route = between.map(({ index }) => nameOf(index)).join(', then ');
				const how = `${nameOf(top.index)} can call itself${route && `, through ${route}`}`;
				report(top.index, edge.row, `${how}. To repeat rows, use loop or Goto.`);
			} else if (!depths.has(edge.to)) {
				places.set(edge.to, path.push({ index: edge.to, next: 0 }) - 1);
			}
		}
	}
}
