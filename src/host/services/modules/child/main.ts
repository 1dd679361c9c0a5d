// The process in which one module runs.

import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Options } from '$lib/devices/modules/definitions';
import { loadApi1 } from './api-1';
import { loadApi2 } from './api-2';
import { definitionsFrom, type Heard } from './describe';
import type { Listener } from './instance';
import { cutNetwork } from './no-network';
import { Outbox } from './outbox';
import type { FromChild, Launch, ToChild } from './protocol';

const HOST = 3;
/** Just after its start, cues wait this long for a module that is still connecting, */
const CONNECT_WITHIN = 3000;
/** and this long for one that has given no status. */
const SPEAK_WITHIN = 500;
/** Some modules define more just after `init`, so a description waits for them to fall quiet. */
const QUIET_FOR = 300;
const MOST_QUIET_WAITS = 5;
const WELL = ['ok', 'unknown_warning'];

const launch: Launch = JSON.parse(process.argv[2] ?? '');
const channel = launch.describe ? undefined : new Socket({ fd: HOST });
const heard: Heard = { config: [], actions: [], feedbacks: [], variables: [], values: new Map() };
const outbox = new Outbox((report) => send({ report }));
const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
let wanted = new Set<string>();
let trouble: string | undefined;
let settled = false;

function send(message: FromChild): void {
	channel?.write(`${JSON.stringify(message)}\n`);
}

function end(last: FromChild): void {
	if (channel) return void channel.end(`${JSON.stringify(last)}\n`, () => process.exit(1));
	writeFileSync(HOST, JSON.stringify(last));
	process.exit(0);
}

const listener: Listener = {
	actions: (given) => (heard.actions = given),
	feedbacks: (given) => (heard.feedbacks = given),
	variables: (given) => (heard.variables = given),
	value(id, value) {
		heard.values.set(id, value);
		if (wanted.has(id)) outbox.value(id, value);
	},
	feedback: (variable, on) => outbox.feedback(variable, on),
	status(status, message) {
		const said =
			String(status).replaceAll('_', ' ') + (message ? ` (${String(message).slice(0, 300)})` : '');
		const before = trouble;
		trouble = WELL.includes(String(status)) ? '' : `The module says: ${said}.`;
		if (settled && trouble !== before) send({ trouble });
	},
	log(level, message) {
		if (level === 'warn' || level === 'error')
			outbox.log(level === 'warn' ? 'warning' : level, String(message));
	},
	osc: (osc) => send({ osc })
};

const load = () => (launch.api === 1 ? loadApi1 : loadApi2)(launch, listener);
const definitions = () => definitionsFrom(launch.id, launch.version, heard);

async function untilQuiet(): Promise<void> {
	const size = () =>
		[
			heard.actions.length,
			heard.feedbacks.length,
			heard.variables.length,
			heard.values.size
		].join();
	for (let waits = 0, before = ''; waits < MOST_QUIET_WAITS && before !== size(); waits++) {
		before = size();
		await sleep(QUIET_FOR);
	}
}

async function describe(config: Options | undefined): Promise<void> {
	cutNetwork();
	const instance = await load();
	heard.config = await instance.configFields();
	if (config) {
		// With no network, its start may fail or never finish, and yet have defined all that it has.
		process.removeAllListeners('uncaughtException').on('uncaughtException', () => {});
		const started = instance.init({ config, secrets: {}, feedbacks: [], variables: [] });
		await Promise.race([started.catch(() => {}), sleep(1500)]);
		if (heard.actions.length === 0) await sleep(QUIET_FOR);
		await untilQuiet();
	}
	end({ definitions: definitions() });
}

async function run(host: Socket): Promise<void> {
	host.on('close', () => process.exit(0)).on('error', () => {});
	setInterval(() => send({ beat: process.memoryUsage.rss() }), 500);
	const instance = await load();
	let ready: Promise<unknown> = Promise.resolve();
	let count = 0;

	async function untilConnected(): Promise<void> {
		const began = performance.now();
		while (trouble !== '' && performance.now() - began < (trouble ? CONNECT_WITHIN : SPEAK_WITHIN))
			await sleep(5);
		settled = true;
		send({ trouble: trouble ?? '' });
	}

	async function execute(action: string, options: Options, done: number): Promise<void> {
		if (!settled) await ready;
		// An action can report success while the module's link is down, so its status decides.
		const down = trouble;
		const error = await instance
			.execute(action, options, `cue${done}`)
			.then(() => (trouble && down) || undefined, messageOf);
		outbox.flush();
		send({ report: { done, error: error?.slice(0, 500) } });
	}

	createInterface({ input: host }).on('line', (line) => {
		const message: ToChild = JSON.parse(line);
		if ('action' in message) void execute(message.action, message.options, count++);
		else if ('start' in message) {
			wanted = new Set(message.start.variables);
			const started = instance.init(message.start);
			started.catch((error) => end({ fatal: `It could not start: ${messageOf(error)}` }));
			ready = Promise.race([started.catch(() => {}), sleep(CONNECT_WITHIN)]).then(untilConnected);
		} else if ('describe' in message) {
			void instance.configFields().then((config) => {
				heard.config = config;
				send({ definitions: definitions() });
			});
		} else {
			// What its last actions wrote must leave before its sockets are destroyed.
			void sleep(50)
				.then(() => instance.destroy())
				.catch(() => {})
				.then(() => process.exit(0));
		}
	});
	send({ loaded: true });
}

process.on('uncaughtException', (error) => end({ fatal: `It crashed: ${messageOf(error)}` }));
process.on('unhandledRejection', (error) => listener.log('error', messageOf(error)));
// Ctrl-C reaches the whole group, and the host still has its safe state to send through us.
for (const signal of ['SIGINT', 'SIGTERM'] as const) if (channel) process.on(signal, () => {});
(channel ? run(channel) : describe(launch.describe?.config)).catch((error) =>
	end({ fatal: `It could not be loaded: ${messageOf(error)}` })
);
