import { pathToFileURL } from 'node:url';
import { isLoose, listOf, type Instance, type Listener, type Loose } from './instance';
import type { Launch } from './protocol';
import { sharedUdp } from './shared-udp';

// An API 1 module expects to be a child of Companion, and talks by `process.send`. We stand in for
// that channel inside its own process, so that whatever it floods or parses costs the host nothing.

/** The settings are written for this very version, so none of its upgrade scripts may run on them. */
const ALREADY_UPGRADED = 100_000;

function parse(payload: unknown): Loose {
	const revive = (_key: string, value: unknown) =>
		isLoose(value) && typeof value.$binary === 'string'
			? Buffer.from(value.$binary, 'base64')
			: value;
	const parsed: unknown = typeof payload === 'string' ? JSON.parse(payload, revive) : undefined;
	return isLoose(parsed) ? parsed : { message: parsed };
}

export async function loadApi1({ entry, label }: Launch, listener: Listener): Promise<Instance> {
	const answers = new Map<unknown, (message: Loose) => void>();
	let lastCall = 0;
	let registered = () => {};
	const deliver = (message: Loose) => process.emit('message', message, undefined);

	function call(name: string, input: object): Promise<Loose> {
		return new Promise((resolve, reject) => {
			answers.set(++lastCall, ({ success, payload }) => {
				const answer = parse(payload);
				// From API 1.14, a failed action resolves.
				if (success && answer.success !== false) resolve(answer);
				else
					reject(new Error(String(answer.errorMessage ?? answer.message ?? 'It gave no reason.')));
			});
			deliver({ direction: 'call', name, payload: JSON.stringify(input), callbackId: lastCall });
		});
	}

	function takeValues({ newValues }: Loose): void {
		for (const { id, value } of listOf(newValues)) listener.value(String(id), value);
	}

	const handlers: Record<string, ((input: Loose) => unknown) | undefined> = {
		register: () => void setImmediate(registered),
		setActionDefinitions: ({ actions }) => listener.actions(listOf(actions)),
		setFeedbackDefinitions: ({ feedbacks }) => listener.feedbacks(listOf(feedbacks)),
		setVariableDefinitions(input) {
			listener.variables(listOf(input.variables));
			takeValues(input);
		},
		setVariableValues: takeValues,
		updateFeedbackValues({ values }) {
			for (const { id, value } of listOf(values)) listener.feedback(String(id), Boolean(value));
		},
		'set-status': ({ status, message }) => listener.status(status, message),
		'log-message': ({ level, message }) => listener.log(level, message),
		'send-osc': ({ host, port, path, args }) =>
			listener.osc({ host: String(host), port: Number(port), path: String(path), args }),
		// A script's text stays text: $(…) in it is not Companion's to fill.
		parseVariablesInString: ({ text }) => ({ text, variableIds: [] }),
		...sharedUdp((handleId, bytes, source) => {
			const input = { handleId, message: { $binary: bytes.toString('base64') }, source };
			deliver({
				direction: 'call',
				name: 'sharedUdpSocketMessage',
				payload: JSON.stringify(input)
			});
		})
	};

	async function take(message: Loose): Promise<void> {
		const { direction, name, payload, callbackId } = message;
		if (direction === 'response') {
			answers.get(callbackId)?.(message);
			return void answers.delete(callbackId);
		}
		let answer: { success: boolean; output: unknown };
		try {
			const handler = Object.hasOwn(handlers, String(name)) ? handlers[String(name)] : undefined;
			answer = { success: true, output: await handler?.(parse(payload)) };
		} catch (error) {
			answer = { success: false, output: { message: String(error) } };
		}
		const { success, output } = answer;
		if (callbackId)
			deliver({ direction: 'response', callbackId, success, payload: JSON.stringify(output) });
	}

	process.send = (message: unknown) => {
		if (isLoose(message)) void take(message);
		return true;
	};
	Object.assign(process.env, {
		CONNECTION_ID: label,
		VERIFICATION_TOKEN: 'none',
		MODULE_MANIFEST: 'companion/manifest.json'
	});
	await Promise.all([
		new Promise<void>((resolve) => (registered = resolve)),
		import(/* @vite-ignore */ pathToFileURL(entry).href)
	]);

	const placed = { controlId: 'show', upgradeIndex: null, disabled: false };
	return {
		configFields: async () => listOf((await call('getConfigFields', {})).fields),
		async init({ config, secrets, feedbacks }) {
			// A first init would put the module's defaults in place of the settings.
			const life = { isFirstInit: false, lastUpgradeIndex: ALREADY_UPGRADED };
			await call('init', { label, config, secrets, ...life, actions: {}, feedbacks: {} });
			const instances = feedbacks.map(({ variable: id, id: feedbackId, options }) => [
				id,
				{ id, feedbackId, options, isInverted: false, ...placed }
			]);
			if (instances.length > 0)
				void call('updateFeedbacks', { feedbacks: Object.fromEntries(instances) }).catch(() => {});
		},
		execute: async (actionId, options, id) =>
			void (await call('executeAction', { action: { id, actionId, options, ...placed } })),
		destroy: async () => void (await call('destroy', {}))
	};
}
