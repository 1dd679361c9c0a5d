const { resolve } = require('node:path');

/** Innermost first. A folder may import only from those before it. */
const LAYERS = [
	'text',
	'time',
	'values',
	'schedule',
	'script',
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

const inward = LAYERS.map((layer, index) => ({
	name: `${layer}-imports-inward`,
	severity: 'error',
	from: { path: `^src/lib/${layer}/` },
	to: {
		path: '^src/',
		pathNot: [
			`^src/lib/(${LAYERS.slice(0, index + 1).join('|')})/`,
			// The page starts the workers, and knows their interfaces.
			...(layer === 'ui' ? ['^src/workers/'] : [])
		]
	}
}));

module.exports = {
	forbidden: [
		...inward,
		{ name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
		{
			name: 'node-only-in-host',
			severity: 'error',
			from: { path: '^src/(?!host/)' },
			to: { dependencyTypes: ['core'], pathNot: '^buffer$' }
		},
		{
			name: 'host-has-no-browser-code',
			severity: 'error',
			from: { path: '^src/host/' },
			to: { path: '^src/(workers|routes|lib/(ui|storage|webserial))/' }
		}
	],
	options: {
		doNotFollow: { path: 'node_modules' },
		exclude: { path: '\\.test\\.ts$' },
		webpackConfig: { fileName: resolve(__dirname, 'scripts/lint-aliases.cjs') }
	}
};
