import { expose } from 'comlink';
import * as v from 'valibot';
import type { CallInput, CallName, Topics } from '$lib/runtime/controller';
import type { Platform } from '$lib/runtime/platform';
import { createRuntime, type Runtime } from '$lib/runtime/runtime';
import type { Connection, CreateService } from '$lib/runtime/service';
import { systemClock } from '$lib/runtime/system-clock';
import { SHARED_SERVICES } from '$lib/services/all';
import { openCardStore } from '$lib/storage/card-store';
import { openMediaStore } from '$lib/storage/media-store';
import { openShowState } from '$lib/storage/state-store';
import type { WorkerContext } from './context';
import { WORKER_SERVICES } from './services/all';

function browserPlatform(showId: string): Platform {
	return {
		kind: 'browser',
		clock: systemClock(),
		zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
		seed: crypto.getRandomValues(new Uint32Array(1))[0] ?? 0,
		state: openShowState(showId),
		card: openCardStore(showId),
		media: openMediaStore(showId),
		openLink: ({ kind }) => Promise.reject(new Error(`This browser cannot open a ${kind} link.`))
	};
}

/** A show runs simulated until someone takes it live, and then stays live through reloads. */
const rememberMode: CreateService = (core) => {
	const stored = core.documents.open('mode', v.picklist(['simulated', 'live']));
	return {
		start: async () => void (core.mode = (await stored.read()) ?? 'simulated'),
		loaded: (restarted) => void (restarted && stored.write(core.mode))
	};
};

let runtime: Runtime | undefined;
let page: Connection | undefined;
const portHandlers = new Map<string, (port: MessagePort) => void>();
const watches = new Map<number, () => void>();

function connection(): Connection {
	if (!page) throw new Error('The engine has not started.');
	return page;
}

const api = {
	async boot(
		showId: string,
		appUrl: string,
		afterHang: boolean,
		afterDiscard = false
	): Promise<void> {
		const context = (connect: WorkerContext['connect']): WorkerContext => {
			return {
				showId,
				appUrl,
				connect,
				onPort: (name, handler) => portHandlers.set(name, handler)
			};
		};
		const own = WORKER_SERVICES.map(
			(create): CreateService =>
				(core, connect) =>
					create(core, context(connect))
		);
		runtime = await createRuntime(
			browserPlatform(showId),
			[rememberMode, ...SHARED_SERVICES, ...own],
			'simulated'
		);
		if (afterHang)
			runtime.core.log.system(
				'error',
				'The engine hung or crashed, and was started again.',
				'watchdog'
			);
		if (afterDiscard && runtime.core.mode === 'live')
			runtime.core.alerts.happened(
				'tab:discarded',
				'The browser discarded this tab to save memory, so the show was not running until now. Pin the tab, or install the app.'
			);
		page = runtime.connect({ role: 'administrator', name: 'this browser' });
	},
	call: (name: CallName, input: unknown): Promise<unknown> =>
		connection().call(name, input as CallInput<CallName>),
	watch: (id: number, topic: keyof Topics, listener: (value: unknown) => void) =>
		void watches.set(id, connection().watch(topic, listener)),
	unwatch(id: number): void {
		watches.get(id)?.();
		watches.delete(id);
	},
	attachPort: (name: string, port: MessagePort) => portHandlers.get(name)?.(port),
	pulse: () => (runtime?.core.state === 'running' ? runtime.core.engine.frame : null),
	stop: async () => runtime?.stop()
};

export type EngineWorker = typeof api;

expose(api);
