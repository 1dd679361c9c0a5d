import { expect, test } from 'vitest';
import { row, script, sequence, variable } from '../network/scripts';
import { cuewright, folderWith } from '../support/cli.js';

const MODULE = `export default class {
	constructor(context) { this.context = context; }
	getConfigFields() { return []; }
	async init() {
		const go = { name: 'Go', options: [], callback() {} };
		this.context.setActionDefinitions({ go });
		setTimeout(() => {
			this.context.setActionDefinitions({ go, stop: { ...go, name: 'Stop' } });
			this.context.setVariableDefinitions({ level: { name: 'Level' } });
			this.context.setVariableValues({ level: 1 });
		}, 200);
	}
}`;

test('what a module defines just after init is known, and a binding declares the rest', () => {
	const runtime = { apiVersion: '2.0.4', entrypoint: '../main.mjs' };
	const show = (bindings) =>
		script([
			variable('n', 'integer', 0),
			`<devices><device name="Desk" module="late">${bindings}</device></devices>`,
			sequence(
				'Go',
				{},
				row('Desk', 'stop'),
				row('', 'Set Variable =', 'n', '=Desk.level + 1'),
				row('', 'Set Variable =', 'n', 'Desk.scene')
			)
		]);
	const binding = '<binding name="scene" type="string"/>';
	const cwd = folderWith({
		'late/companion/manifest.json': JSON.stringify({ id: 'late', runtime }),
		'late/main.mjs': MODULE,
		'bare.ami': show(''),
		'bound.ami': show(binding)
	});
	const run = (...args) => cuewright([...args, '--state', 'state'], { cwd });
	expect(run('module', 'add', 'late').status).toBe(0);
	expect(run('check', 'bare.ami').stderr.trim().split('\n')).toEqual([
		expect.stringContaining(binding)
	]);
	expect(run('check', 'bound.ami')).toMatchObject({ status: 0, stderr: '' });
});
