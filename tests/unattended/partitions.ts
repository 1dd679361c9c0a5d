import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';

/** Some containers forbid namespaces, or have no virtual cables. */
export const hasNamespaces = () =>
	spawnSync('unshare', [
		'-rn',
		'ip',
		'link',
		'add',
		'name',
		'one',
		'type',
		'veth',
		'peer',
		'name',
		'two'
	]).status === 0;

/** Two real hosts, each in its own network namespace, through this many partitions and as many stalls. */
export async function partitionAndStall(rounds, timeout) {
	const args = [
		'-rn',
		process.execPath,
		'tests/unattended/namespaces.js',
		String(rounds),
		String(timeout)
	];
	return JSON.parse((await promisify(execFile)('unshare', args)).stdout);
}
