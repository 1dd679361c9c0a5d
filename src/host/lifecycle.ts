import { resolve } from 'node:path';
import { messageOf, quote } from '$lib/text/problem';
import { setFirstPasswords } from './access/first-use';
import { Logins } from './access/logins';
import { CallError, type HostOptions } from './arguments';
import { detachConsole } from './console';
import type { HostContext } from './context';
import { nodeLinks } from './links/all';
import { isLoopback, networkFault, resolveAddress } from './network';
import { EXIT } from './report';
import { ownOrigin, sharedOrigins } from './server/addresses';
import { claimFolder } from './store/folder-claim';
import { openStateStore } from './store/state-store';

const SHUTDOWN_MILLISECONDS = 15_000;
/** On Windows, SIGBREAK is Ctrl-Break and SIGHUP is the console window closing. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'];
const MOST_KEPT_WARNINGS = 100;

/** A host from its options to its end: what `serve` and `run` have in common. */
export interface HostProcess {
	host: HostContext;
	/** Tasks run in reverse order, on a signal or when the start fails. */
	atShutdown(task: () => unknown): void;
	copyWarningsTo(log: (text: string) => void): void;
	ready(port: number): void;
}

/** Prints each warning, and keeps those that come before there is a show's log to copy them to. */
function warnings() {
	const early: string[] = [];
	let copy: (text: string) => unknown = (text) =>
		early.length < MOST_KEPT_WARNINGS && early.push(text);
	return {
		warn(text: string): void {
			console.error(`cuewright: warning: ${text}`);
			copy(text);
		},
		copyWarningsTo(log: (text: string) => void): void {
			copy = log;
			for (const text of early.splice(0)) log(text);
		}
	};
}

async function openHost(
	command: HostContext['command'],
	options: HostOptions,
	folder: string,
	warn: HostContext['warn']
) {
	if (Boolean(options.cert) !== Boolean(options.key)) {
		throw new CallError('HTTPS needs both --cert and --key.');
	}
	const address = await resolveAddress(options.host).catch((cause) => {
		throw new CallError(`Cannot listen on ${quote(options.host)}: ${networkFault(cause)}.`);
	});
	const lan = !isLoopback(address);
	const stateFolder = resolve(options.state ?? folder);
	const state = await openStateStore(stateFolder, warn);
	// A show must not stay dark for this, so it is only a warning.
	if (command === 'run' && !(await claimFolder(stateFolder))) {
		warn(
			`Another show is running with its state in ${quote(stateFolder)}, and each will overwrite what the other saves. Give this one its own with --state.`
		);
	}
	const logins = await Logins.open(state);
	if (lan) await setFirstPasswords(logins, `Listening on ${options.host}`);
	else await setFirstPasswords(logins, options.requireLogin ? '--require-login' : undefined);

	const openLink = nodeLinks({
		address,
		serialPaths: options.serial ?? new Map(),
		state: options.state
	});
	return { command, address, lan, options, stateFolder, state, logins, openLink, warn };
}

export async function runHost(
	command: HostContext['command'],
	options: HostOptions,
	defaultStateFolder: string,
	start: (process: HostProcess) => Promise<void>
): Promise<void> {
	const { warn, copyWarningsTo } = warnings();
	const opened = await openHost(command, options, defaultStateFolder, warn);
	const output = detachConsole();
	const announced: string[] = [];
	const host = { ...opened, announce: (text: string) => void announced.push(text) };
	const tasks: (() => unknown)[] = [() => opened.state.settled()];

	async function shutDown(): Promise<void> {
		setTimeout(() => {
			warn('The shutdown did not finish in time.');
			void output.exit(EXIT.badFile);
		}, SHUTDOWN_MILLISECONDS).unref();
		for (const task of tasks.splice(0).reverse()) {
			try {
				await task();
			} catch (error) {
				warn(`While stopping: ${messageOf(error)}`);
			}
		}
	}

	// A closed terminal or log pipe must not end a show.
	for (const stream of [process.stdout, process.stderr]) {
		stream.removeAllListeners('error').on('error', () => {});
	}

	// `npm start` passes on a Ctrl-C that the terminal has sent already, so repeats are ignored.
	const signalled = new Promise((stop) => {
		for (const signal of STOP_SIGNALS) process.on(signal, stop);
	});

	try {
		await start({
			host,
			copyWarningsTo,
			atShutdown: (task) => void tasks.push(task),
			ready(port) {
				const own = ownOrigin(host, port);
				const origins = [...new Set([own, ...sharedOrigins(host, port)])].map((at) => `${at}/`);
				const line = `Ready: ${[...origins, ...announced].join(', ')}`;
				// Warnings from the start come first.
				void output.flush(200).then(() => console.log(line));
			}
		});
		await signalled;
	} catch (error) {
		await shutDown();
		await output.flush(1000);
		output.restore();
		throw error;
	}
	await shutDown();
	await output.exit();
}
