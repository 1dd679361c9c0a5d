import { pathToFileURL } from 'node:url';
import type { Start } from '$lib/devices/modules/messages';
import { isLoose, listOf, type Instance, type Listener, type Loose } from './instance';
import type { Launch } from './protocol';
import { sharedUdp } from './shared-udp';

// An API 2 module is a class, constructed with a context of our making.

interface ModuleClass {
	new (context: object): {
		getConfigFields(): unknown;
		init(config: object, isFirstInit: boolean, secrets: object): Promise<void>;
		destroy(): Promise<void>;
	};
}

interface SharedSocket {
	receiveSocketMessage(message: Loose): void;
}

/** Definitions come as an object by id, in which `false` stands for one that is switched off. */
function withIds(definitions: unknown): Loose[] {
	const entries = isLoose(definitions) ? Object.entries(definitions) : [];
	return entries.flatMap(([id, definition]) => (isLoose(definition) ? { ...definition, id } : []));
}

function callbackOf(definitions: Loose[], id: string) {
	const { callback } = definitions.find((each) => each.id === id) ?? {};
	return typeof callback === 'function' ? callback : undefined;
}

export async function loadApi2({ entry, label }: Launch, listener: Listener): Promise<Instance> {
	let actions: Loose[] = [];
	let feedbacks: Loose[] = [];
	let watched: Start['feedbacks'] = [];
	const values = new Map<string, unknown>();
	const sharedUdpSocketHandlers = new Map<string, SharedSocket>();
	const nothing = () => {};

	function check(wanted: (feedback: Start['feedbacks'][number]) => boolean): void {
		for (const { variable, id, options } of watched.filter(wanted)) {
			const event = {
				type: 'boolean',
				id: variable,
				controlId: 'show',
				feedbackId: id,
				options,
				previousOptions: null
			};
			Promise.resolve()
				.then(() => callbackOf(feedbacks, id)?.(event, { type: 'feedback' }))
				.then(
					(on) => listener.feedback(variable, Boolean(on)),
					(error) => listener.log('error', error)
				);
		}
	}

	const context = {
		_isInstanceContext: true,
		id: label,
		label,
		upgradeScripts: [],
		updateStatus: listener.status,
		oscSend: (host: string, port: number, path: string, args: unknown) =>
			listener.osc({ host, port: Number(port), path, args }),
		setActionDefinitions: (given: unknown) => listener.actions((actions = withIds(given))),
		setFeedbackDefinitions: (given: unknown) => listener.feedbacks((feedbacks = withIds(given))),
		setVariableDefinitions: (given: unknown) => listener.variables(withIds(given)),
		setVariableValues(given: Loose) {
			for (const [id, value] of Object.entries(given)) {
				values.set(id, value);
				listener.value(id, value);
			}
		},
		getVariableValue: (id: string) => values.get(id),
		checkAllFeedbacks: () => check(() => true),
		checkFeedbacks: (ids: unknown[]) => check(({ id }) => ids[0] === undefined || ids.includes(id)),
		checkFeedbacksById: (ids: string[]) => check(({ variable }) => ids.includes(variable)),
		saveConfig: nothing,
		recordAction: nothing,
		setPresetDefinitions: nothing,
		subscribeActions: nothing,
		unsubscribeActions: nothing,
		unsubscribeFeedbacks: nothing,
		sharedUdpSocketHandlers,
		...sharedUdp((handleId, message, source) =>
			sharedUdpSocketHandlers.get(handleId)?.receiveSocketMessage({ handleId, message, source })
		)
	};
	Object.assign(globalThis, {
		COMPANION_LOGGER: (_source: unknown, level: unknown, message: unknown) =>
			listener.log(level, message)
	});

	const exported: unknown = (await import(/* @vite-ignore */ pathToFileURL(entry).href)).default;
	// CommonJS puts the default export one level down.
	const Module = isLoose(exported) ? exported.default : exported;
	if (typeof Module !== 'function') throw new Error('Its entry point exports no class.');
	const instance = new (Module as ModuleClass)(context);

	return {
		configFields: async () => listOf(instance.getConfigFields()),
		async init(start) {
			await instance.init(start.config, false, start.secrets);
			watched = start.feedbacks;
			context.checkAllFeedbacks();
		},
		async execute(actionId, options, id) {
			const callback = callbackOf(actions, actionId);
			if (!callback) throw new Error(`Unknown action: ${actionId}`);
			await callback(
				{ id, controlId: 'show', actionId, options },
				{ type: 'action', setCustomVariableValue: nothing }
			);
		},
		destroy: async () => instance.destroy()
	};
}
