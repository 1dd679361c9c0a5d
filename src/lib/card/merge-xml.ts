import { decodeText } from '$lib/text/decode';
import { parseXml, type XmlElement } from '$lib/text/xml-reader';
import { attribute, element, XML_DECLARATION } from '$lib/text/xml-writer';

// A three-way merge of XML whose meaning is all in its elements and attributes, as a schedule's is.

const LIMITS = { bytes: 8 * 1024 * 1024, elements: 20_000 };
/** Past this many comparisons, an element that was edited counts as deleted and added. */
const MOST_COMPARISONS = 40_000;
/** Saving gives ids to elements that had none, which is no change of theirs. */
const ID = 'id';
/** Elements that agree in one of these are about the same thing. */
const SUBJECTS = ['sequence', 'name', 'start'];

export type Side = 'mine' | 'theirs';

/** One thing that each side changed in its own way, as each has it; '' where it was deleted. */
export type Clash = Record<Side, string>;

interface Node {
	name: string;
	attributes: Map<string, string>;
	children: Node[];
	/** The comments above it. */
	comments: string[];
	/** Equal for elements that mean the same. */
	signature: string;
}

/** Throws an `InputError` if a version is not XML. At each clash, the `preferred` side stands. */
export function mergeXml(
	versions: [base: Uint8Array, mine: Uint8Array, theirs: Uint8Array],
	preferred: Side
): { text: string; clashes: Clash[] } {
	const [base, mine, theirs] = [read(versions[0]), read(versions[1]), read(versions[2])];
	const spellings = new Map([...theirs.spellings, ...mine.spellings]);
	const clashes: Clash[] = [];

	const attributesOf = ({ attributes }: Node, hidden = '') =>
		[...attributes]
			.map(([name, value]) =>
				name === hidden ? '' : attribute(spellings.get(name) ?? name, value)
			)
			.join('');
	const shown = (node?: Node) => (node ? `<${node.name}${attributesOf(node, ID)}/>` : '');
	const clash = (sides: Record<Side, Node | undefined>) =>
		void clashes.push({ mine: shown(sides.mine), theirs: shown(sides.theirs) });

	function mergeNode(was: Node, sides: Record<Side, Node>): Node {
		const attributes = new Map<string, string>();
		let clashed = false;
		for (const name of new Set([
			...sides.mine.attributes.keys(),
			...sides.theirs.attributes.keys()
		])) {
			const [old, a, b] = [was, sides.mine, sides.theirs].map((node) => node.attributes.get(name));
			clashed ||= a !== old && b !== old && a !== b && name !== ID;
			const value = a === old ? b : a;
			if (value !== undefined) attributes.set(name, value);
		}
		if (clashed) clash(sides);
		return {
			...sides.mine,
			attributes: clashed ? sides[preferred].attributes : attributes,
			comments: mergeComments(was.comments, sides.mine.comments, sides.theirs.comments),
			children: mergeChildren(was.children, sides.mine.children, sides.theirs.children)
		};
	}

	function mergeChildren(was: Node[], a: Node[], b: Node[]): Node[] {
		const [inMine, inTheirs] = [counterparts(was, a), counterparts(was, b)];
		// Each element of either side becomes one of these, or nothing.
		const becomes = new Map<Node, Node | undefined>();
		for (const old of was) {
			const sides = { mine: inMine.get(old), theirs: inTheirs.get(old) };
			const left = sides.mine ?? sides.theirs;
			let result: Node | undefined;
			if (sides.mine && sides.theirs)
				result = mergeNode(old, { mine: sides.mine, theirs: sides.theirs });
			else if (left && left.signature !== old.signature) {
				clash(sides);
				result = sides[preferred];
			}
			for (const node of Object.values(sides)) if (node) becomes.set(node, result);
		}
		const added = (nodes: Node[]) => nodes.filter((node) => !becomes.has(node));
		const twins = pairBy(added(a), added(b), ({ signature }) => signature);
		for (const [first, second] of twins) becomes.set(second, first);

		const results = (nodes: Node[]) =>
			nodes.flatMap((node) => (becomes.has(node) ? (becomes.get(node) ?? []) : node));
		return keepsOrder(was, inTheirs, b)
			? weave(results(a), results(b))
			: weave(results(b), results(a));
	}

	const commentLines = (comments: string[], depth: number) =>
		comments.map((text) => `${'  '.repeat(depth)}<!--${text}-->\n`).join('');
	function write(node: Node, depth: number): string {
		const children = node.children.map((child) => write(child, depth + 1));
		return (
			commentLines(node.comments, depth) + element(node.name, attributesOf(node), children, depth)
		);
	}

	const root = mergeNode(base.root, { mine: mine.root, theirs: theirs.root });
	const last = commentLines(mergeComments(base.last, mine.last, theirs.last), 0);
	return { text: `${XML_DECLARATION}\n${write(root, 0)}${last}`, clashes };
}

function read(bytes: Uint8Array) {
	const text = decodeText(bytes);
	const parsed = parseXml(text, LIMITS);
	const comments = [...(parsed.comments ?? [])].reverse();
	function toNode({ name, attributes, children: inner, line }: XmlElement): Node {
		const above: string[] = [];
		while ((comments.at(-1)?.line ?? Infinity) <= line) above.push(comments.pop()?.text ?? '');
		const children = inner.map(toNode);
		const meaning = [...attributes].filter(([key]) => key !== ID).sort();
		const signature =
			JSON.stringify([name, meaning]) + `(${children.map((each) => each.signature)})`;
		return { name, attributes, children, comments: above, signature };
	}
	// The reader folds the case of names, and a person expects to find them as they were.
	const names = Array.from(text.matchAll(/\s([a-z]+[A-Z]\w*)\s*=/g), ([, name = '']) => name);
	return {
		root: toNode(parsed),
		last: comments.reverse().map((comment) => comment.text),
		spellings: new Map(names.map((name) => [name.toLowerCase(), name]))
	};
}

function mergeComments(was: string[], mine: string[], theirs: string[]): string[] {
	const deleted = (text: string) => was.includes(text) && !theirs.includes(text);
	const added = theirs.filter((text) => !was.includes(text) && !mine.includes(text));
	return [...mine.filter((text) => !deleted(text)), ...added];
}

/** Pairs those with the same key, in order. */
function pairBy(a: Node[], b: Node[], keyOf: (node: Node) => string | undefined): Map<Node, Node> {
	const waiting = new Map<string | undefined, Node[]>();
	for (const node of [...b].reverse())
		if (!waiting.get(keyOf(node))?.push(node)) waiting.set(keyOf(node), [node]);
	waiting.delete(undefined);
	const pairs = new Map<Node, Node>();
	for (const node of a) {
		const other = waiting.get(keyOf(node))?.pop();
		if (other) pairs.set(node, other);
	}
	return pairs;
}

/** What each old element has become: one that means the same, has its id, or is most like it. */
function counterparts(was: Node[], now: Node[]): Map<Node, Node> {
	const found = pairBy(was, now, ({ signature }) => signature);
	const unpaired = (): [Node[], Node[]] => {
		const taken = new Set(found.values());
		return [was.filter((node) => !found.has(node)), now.filter((node) => !taken.has(node))];
	};
	const idOf = ({ name, attributes }: Node) =>
		attributes.get(ID) && `${name} ${attributes.get(ID)}`;
	for (const [old, node] of pairBy(...unpaired(), idOf)) found.set(old, node);

	const [lost, fresh] = unpaired();
	if (lost.length * fresh.length > MOST_COMPARISONS) return found;
	const likely = lost.flatMap((old) =>
		fresh.map((node) => ({ old, node, far: distance(old, node) }))
	);
	const taken = new Set<Node>();
	for (const { old, node } of likely
		.filter(({ far }) => far < Infinity)
		.sort((x, y) => x.far - y.far)) {
		if (found.has(old) || taken.has(node)) continue;
		found.set(old, node);
		taken.add(node);
	}
	return found;
}

/** How many attributes differ; infinite if one is no edit of the other. */
function distance(a: Node, b: Node): number {
	if (a.name !== b.name) return Infinity;
	const names = [...new Set([...a.attributes.keys(), ...b.attributes.keys()])].filter(
		(name) => name !== ID
	);
	const same = names.filter((name) => a.attributes.get(name) === b.attributes.get(name));
	const differing = names.length - same.length;
	const extended =
		same.length > 0 && [...a.attributes.keys()].every((name) => name === ID || same.includes(name));
	// A closed day with the same note on another date is another day.
	const slight = differing === 1 && same.some((name) => name !== 'note');
	return extended || slight || same.some((name) => SUBJECTS.includes(name)) ? differing : Infinity;
}

function keepsOrder(was: Node[], found: Map<Node, Node>, now: Node[]): boolean {
	const kept = was.flatMap((old) => found.get(old) ?? []);
	const old = new Set(kept);
	return now.filter((node) => old.has(node)).every((node, at) => node === kept[at]);
}

/** The first list, with what only the second has put in before the element that follows it there. */
function weave(first: Node[], second: Node[]): Node[] {
	const known = new Set(first);
	const before = new Map<Node, Node[]>();
	let waiting: Node[] = [];
	for (const node of second) {
		if (!known.has(node)) waiting.push(node);
		else if (waiting.length > 0) {
			before.set(node, waiting);
			waiting = [];
		}
	}
	const woven = first.flatMap((node) => [...(before.get(node) ?? []), node]);
	// What came last there joins the others of its kind.
	for (const node of waiting) {
		let at = woven.length;
		while (at > 0 && woven[at - 1]?.name !== node.name) at--;
		woven.splice(at || woven.length, 0, node);
	}
	return woven;
}
