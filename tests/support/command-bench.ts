import { readFileSync } from 'node:fs';
import { FULL_ACCESS, openCommandSession } from '$lib/v-series/session';
import { createSimulation } from '$lib/runtime/simulation';
import { readScript } from '$lib/script/read';
import { toByteString } from '$lib/text/bytes';

export const COMMANDS_SCRIPT = readFileSync('tests/fixtures/commands.ami', 'utf8');

/** A simulated controller with one command session, and frames that run only when asked for. */
export async function commandBench({ script = COMMANDS_SCRIPT, files = {}, peer = {} } = {}) {
	const texts = Object.entries<string>({ 'sequences1.ami': script, ...files });
	const { core, step } = await createSimulation({
		script: readScript(script).script,
		path: 'sequences1.ami',
		card: new Map(texts.map(([path, text]) => [path, new TextEncoder().encode(text)])),
		modified: () => Date.parse('2013-02-14T15:10:54-05:00'),
		start: Date.parse('2008-11-15T11:59:59-05:00')
	});
	const heard: string[] = [];
	const send = (line: string) => void heard.push(line);
	const session = openCommandSession(core, { name: 'tester', access: FULL_ACCESS, send, ...peer });

	const bench = {
		core,
		session,
		/** What devices were sent in the frame last run. */
		sent: '',
		/** Runs frames, and gives each line that the session sent, less its CR. */
		run(frames = 1): string[] {
			for (let count = 0; count < frames; count++) {
				const { messages } = step();
				bench.sent = messages.map(({ bytes }) => toByteString(bytes)).join('');
				session.afterScan();
			}
			return heard.splice(0).map((line) => (line.endsWith('\r') ? line.slice(0, -1) : 'no CR'));
		},
		/** Sends the commands together, and runs one frame. */
		ask(...commands: string[]): string[] {
			session.receive(commands.map((command) => `${command}\r`).join(''));
			return bench.run();
		},
		log: () =>
			core.log
				.since(0)
				.map(({ text }) => text)
				.join('\n')
	};
	return bench;
}
