import { isBuiltin } from 'node:module';
import { circlesIn, importsOf } from './graph.js';

/** The folders of `src/lib`, innermost first. Each may import only from those before it. */
export const LAYERS = [
	'text',
	'time',
	'values',
	'schedule',
	'script',
	'media',
	'devices',
	'engine',
	'card',
	'panels',
	'webscript',
	'runtime',
	'remote',
	'v-series',
	'showtest',
	'services',
	'storage',
	'webserial',
	'ui'
];
const OUTERMOST = ['host', 'routes', 'workers'];

const layerOf = (path) => /^src\/lib\/([^/]+)\//.exec(path)?.[1];
const screenOf = (path) => /^src\/lib\/ui\/([^/]+)\//.exec(path)?.[1];
const within = (path, ...folders) => folders.some((folder) => path.startsWith(`src/${folder}/`));

function importsOutward({ from, to }) {
	const layer = layerOf(from);
	if (!LAYERS.includes(layer) || !to.startsWith('src/')) return false;
	// The page starts the workers, and knows their interfaces.
	if (layer === 'ui' && within(to, 'workers')) return false;
	return !LAYERS.slice(0, LAYERS.indexOf(layer) + 1).includes(layerOf(to));
}

const FORBIDDEN = {
	'layers-import-inward': importsOutward,
	'node-only-in-host': ({ from, to }) => !within(from, 'host') && isBuiltin(to) && to !== 'buffer',
	'host-has-no-browser-code': ({ from, to }) =>
		within(from, 'host') &&
		within(to, 'workers', 'routes', 'lib/ui', 'lib/storage', 'lib/webserial'),
	'browser-has-no-host-code': ({ from, to }) => !within(from, 'host') && within(to, 'host'),
	'workers-have-no-screens': ({ from, to }) =>
		within(from, 'workers') && within(to, 'routes', 'lib/ui'),
	'shell-only-in-routes': ({ from, to }) =>
		within(to, 'lib/ui/shell') && !within(from, 'routes', 'lib/ui/shell')
};

function isInKnownFolder(path) {
	if (layerOf(path) === 'ui') return screenOf(path) !== undefined;
	return LAYERS.includes(layerOf(path)) || within(path, ...OUTERMOST) || /^src\/[^/]+$/.test(path);
}

const arrow = ({ from, to }) => `${from} → ${to}`;

/** Each breach of a rule among `files`, a map of path to text, as `{ rule, where }`. */
export function breachesIn(files) {
	const edges = importsOf(files);
	const circles = (rule, found) =>
		found.map((circle) => ({ rule, where: circle.map(arrow).join('\n    ') }));
	return [
		...[...files.keys()]
			.filter((path) => !isInKnownFolder(path))
			.map((where) => ({ rule: 'known-folders-only', where })),
		...Object.entries(FORBIDDEN).flatMap(([rule, breaks]) =>
			edges.filter(breaks).map((edge) => ({ rule, where: arrow(edge) }))
		),
		// Two files of one layer may name each other's types: that has no order at run time.
		...circles('no-circle-of-files', circlesIn(edges.filter(({ typeOnly }) => !typeOnly))),
		...circles('no-circle-in-ui', circlesIn(edges, screenOf))
	];
}
