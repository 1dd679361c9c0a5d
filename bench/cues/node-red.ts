import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { folderWith } from '../../tests/support/cli.js';
import type { FarEnd } from '../../tests/support/serial-bench.js';
import type { Cleanup } from '../rounds';
import { openWire, startNode } from './contestants';

const HOME = resolve('.cache/node-red');
const PACKAGES = ['node-red@4', 'node-red-node-serialport@2'];

const SETTINGS = {
	uiHost: '127.0.0.1',
	httpRoot: false,
	flowFile: 'flows.json',
	telemetry: { enabled: false }
};

/** Its UDP nodes have no setting for the address, and would listen on every interface. */
const LOOPBACK_ONLY = `const { prototype } = require('node:dgram').Socket;
const { bind } = prototype;
prototype.bind = function (first, ...rest) {
	const options = typeof first === 'object' ? first : { port: Number(first) || 0 };
	const done = [first, ...rest].find((each) => typeof each === 'function');
	return bind.call(this, { ...options, address: '127.0.0.1' }, done);
};`;

/**
 * Node-RED, with a serial line on the wire that it gives. Each line that arrives goes to the function,
 * whose messages are sent back. It is installed here, for the benchmark alone.
 */
export async function openNodeRed(
	later: Cleanup,
	func: string,
	more: object[] = []
): Promise<FarEnd> {
	if (!existsSync(join(HOME, 'node_modules/node-red'))) {
		execFileSync(
			'npm',
			['install', '--prefix', HOME, '--ignore-scripts', '--silent', ...PACKAGES],
			{ stdio: 'inherit' }
		);
	}
	const wire = await openWire(later);
	const line = { serialbaud: '115200', databits: '8', parity: 'none', stopbits: '1' };
	const framing = { newline: '\\r', bin: 'false', out: 'char', addchar: '' };
	const nodes = [
		{ id: 'in', type: 'serial in', serial: 'port', wires: [['work']] },
		{ id: 'work', type: 'function', func, outputs: 1, wires: [['out']] },
		{ id: 'out', type: 'serial out', serial: 'port', wires: [] },
		...more
	];
	const user = folderWith({
		'flows.json': JSON.stringify([
			{ id: 'tab', type: 'tab' },
			{ id: 'port', type: 'serial-port', serialport: wire.path, ...line, ...framing },
			...nodes.map((node) => ({ ...node, z: 'tab' }))
		]),
		'settings.js': `${LOOPBACK_ONLY}\nmodule.exports = ${JSON.stringify(SETTINGS)};`
	});
	startNode(later, [join(HOME, 'node_modules/node-red/red.js'), '--userDir', user]);
	return wire;
}
