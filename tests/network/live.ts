import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { eventually, hostFor, present, valueOf, Visitor } from '../host/client';
import { folderWith } from '../support/cli.js';
import { script } from './scripts';

export { eventually };

/** Starts a peer, and kills it when the test ends. */
export async function started<Peer extends { start(): Promise<unknown>; kill(): Promise<unknown> }>(
	made: Peer | Promise<Peer>
): Promise<Peer> {
	const peer = await made;
	onTestFinished(async () => void (await peer.kill()));
	await peer.start();
	return peer;
}

/** Runs a script under `cuewright run`, until the test ends. */
export async function runShow(
	content: string[],
	{ args = [] as string[], env = {}, attributes = {} } = {}
) {
	const file = join(folderWith({ 'show.ami': script(content, attributes) }), 'show.ami');
	const host = await hostFor(['run', file, ...args], { env });
	const controller = await new Visitor(host.url).controller();
	// Until every link has been tried, a command would find its device not yet connected.
	await eventually(async () => (await present(controller, 'status')).state).not.toBe('booting');
	const health = async (name: string) =>
		(await present(controller, 'devices')).find((device) => device.name === name);
	return {
		host,
		controller,
		call: (name, input = {}) => controller.call(name, input),
		run: (device: string, event: string, ...data: unknown[]) =>
			controller.call('row.execute', { device, event, data: data.map(String) }),
		value: (name: string) => valueOf(controller, name),
		health,
		/** The lines of the log at these levels. */
		logged: async (...levels: string[]) =>
			(await present(controller, 'log')).flatMap(({ level, text }) =>
				levels.includes(level) ? text : []
			),
		// Each of these gives an `expect` that waits.
		untilValue: (name: string) => eventually(() => valueOf(controller, name)),
		untilHealth: (name: string) => eventually(() => health(name)),
		untilLog: () =>
			eventually(async () => (await present(controller, 'log')).map(({ text }) => text).join('\n'))
	};
}
