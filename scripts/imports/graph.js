import { posix } from 'node:path';
import ts from 'typescript';

const SCRIPT_BLOCK = /<script\b(?:"[^"]*"|'[^']*'|[^>])*>([^]*?)<\/script>/g;
const ENDINGS = ['', '.ts', '.js', '/index.ts'];

/** Compiling a component would drop the imports that only name types, so its scripts are read as they stand. */
function codeOf(path, text) {
	if (!path.endsWith('.svelte')) return text;
	return [...text.matchAll(SCRIPT_BLOCK)].map(([, script]) => script).join('\n');
}

function specifiersIn(code) {
	const found = [];
	const add = (node, typeOnly) =>
		node && ts.isStringLiteralLike(node) && found.push({ specifier: node.text, typeOnly });
	const visit = (node) => {
		if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, !!node.importClause?.isTypeOnly);
		else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly);
		else if (ts.isImportTypeNode(node)) add(node.argument.literal, true);
		else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
			add(node.arguments[0], false);
		}
		ts.forEachChild(node, visit);
	};
	visit(ts.createSourceFile('module.ts', code, ts.ScriptTarget.Latest));
	return found;
}

function targetOf(from, specifier, files) {
	const bare = specifier.replace(/\?.*/, '');
	if (!/^(\.|\$lib\/)/.test(bare)) return bare;
	const path = bare.startsWith('.')
		? posix.join(posix.dirname(from), bare)
		: bare.replace('$lib', 'src/lib');
	return ENDINGS.map((ending) => path + ending).find((name) => files.has(name)) ?? path;
}

/** Every import in `files`, a map of path to text. `to` is a path, or a package's name. */
export function importsOf(files) {
	return [...files].flatMap(([from, text]) =>
		specifiersIn(codeOf(from, text)).map(({ specifier, typeOnly }) => ({
			from,
			to: targetOf(from, specifier, files),
			typeOnly
		}))
	);
}

/** Circles among `edges`, each as its edges in order. `nodeOf` says which files count as one. */
export function circlesIn(edges, nodeOf = (path) => path) {
	const leaving = new Map();
	for (const edge of edges) {
		const [from, to] = [nodeOf(edge.from), nodeOf(edge.to)];
		if (!from || !to || from === to) continue;
		if (!leaving.has(from)) leaving.set(from, new Map());
		leaving.get(from).set(to, edge);
	}
	const [circles, finished] = [[], new Set()];
	const walk = (node, trail) => {
		if (finished.has(node)) return;
		const start = trail.findIndex((edge) => nodeOf(edge.from) === node);
		if (start >= 0) return void circles.push(trail.slice(start));
		for (const [next, edge] of leaving.get(node) ?? []) walk(next, [...trail, edge]);
		finished.add(node);
	};
	for (const node of leaving.keys()) walk(node, []);
	return circles;
}
