import type { Device } from '$lib/script/model';
import { nameKey, wordKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { emptyValue, type TimeContext, type ValueType } from '$lib/values/types';
import type {
	DeviceCommand,
	DeviceType,
	DeviceVariable,
	Simulator,
	SimulatorHost
} from '../contract';
import { namedMessages } from '../kit/code-driver';
import type { Report } from '../product/report';
import { isStatusVariable, withStatus } from '../status';
import { commandFor, faultsAfterUpgrade, readOptions } from './commands';
import { holdsSecret, readDefinitions, type Action, type Definitions } from './definitions';
import { ModuleDriver, type ModuleSetup } from './driver';
import { configFrom, defaultsToLan, findField } from './fields';
import { installedDefinitions, installedVersion } from './installed';
import { encodeMessage } from './messages';

const CONNECTION = ['product', 'protocol', 'port', 'host', 'remotePort', 'localPort'] as const;

/** A device whose driver is a Companion module. Throws an `InputError` if its definitions cannot be had. */
export function moduleDevice(device: Device, context: TimeContext, report: Report): DeviceType {
	for (const field of CONNECTION.filter((name) => device[name].trim() !== '')) {
		const cure = 'Give addresses as settings, such as <setting name="host" value="127.0.0.1"/>.';
		report.error(`A module's device takes no ${field}. ${cure}`, device.line);
	}
	const json = device.definitions || installedDefinitions(device);
	if (json === undefined) {
		throw new InputError(
			`The module ${quote(device.module)} is not installed, and the script holds no copy of its definitions. Install it with "cuewright module add".`
		);
	}
	const definitions = readDefinitions(json);
	const upgrade = upgradeFrom(definitions, device, report);
	const actions = commandsOf(definitions.actions, upgrade, context);
	const { variables, ...filled } = variablesOf(definitions, device, context, report);
	const setup: ModuleSetup = {
		actions,
		config: checkedConfig(definitions, device, report),
		secrets: definitions.config.filter(holdsSecret),
		variables: filled.values,
		feedbacks: filled.feedbacks
	};
	return withStatus({
		link: { kind: 'module', module: device.module, name: device.name },
		commands: [...actions.keys()],
		variables,
		...namedMessages([]),
		inputs: 0,
		outputs: 0,
		createDriver: (host) => new ModuleDriver(host, setup),
		createSimulator: takesEveryAction
	});
}

/** The installed module's definitions, where the script's copy is of another version. */
function upgradeFrom(copy: Definitions, device: Device, report: Report): Definitions | undefined {
	if (copy.id !== device.module)
		throw new InputError(
			`Its definitions are those of ${quote(copy.id)}. Update the copy under Devices.`
		);
	const version = installedVersion(device.module);
	if (version === undefined || version === copy.version) return undefined;
	const cause = `It was written for ${device.module} ${copy.version}, and ${version} is installed.`;
	report.warn(`${cause} Update its definitions under Devices.`, device.line);
	try {
		return readDefinitions(installedDefinitions(device) ?? '');
	} catch {
		// The copy still serves, and the link will say why the module does not start.
		return undefined;
	}
}

function commandsOf(
	actions: readonly Action[],
	upgrade: Definitions | undefined,
	context: TimeContext
) {
	const taken = new Map<string, number>();
	for (const key of actions.flatMap(({ id, name }) => [...new Set([wordKey(id), wordKey(name)])]))
		taken.set(key, (taken.get(key) ?? 0) + 1);
	return new Map(
		actions.map((action): [DeviceCommand, Action] => {
			// A name that two actions share would not say which is meant.
			const name = taken.get(wordKey(action.name)) === 1 ? action.name : action.id;
			const command = commandFor({ ...action, name }, context);
			if (!upgrade) return [command, action];
			const newer = upgrade.actions.find(({ id }) => id === action.id);
			const version = `In the installed version, ${upgrade.version}`;
			command.doubt = (args) =>
				newer
					? faultsAfterUpgrade(action, newer, args, context).map((fault) => ({
							...fault,
							message: `${version}: ${fault.message}`
						}))
					: [{ index: 0, message: `${version}, there is no action ${quote(action.id)}.` }];
			return [command, action];
		})
	);
}

function checkedConfig({ config: fields }: Definitions, device: Device, report: Report) {
	const given = new Map(
		device.settings.map((setting) => [findField(fields, setting.name), setting])
	);
	for (const field of fields) {
		const setting = given.get(field);
		if (!setting && defaultsToLan(field)) {
			const cause = `The module's own ${field.id}, ${quote(String(field.default))}, is not used.`;
			report.warn(`${cause} Give it as a setting if the device needs one.`, device.line);
		} else if (setting?.value && field.type === 'text' && holdsSecret(field)) {
			const cure = "Set it in the device's settings, which keep it off the card.";
			report.warn(`${quote(setting.name)} looks like a password. ${cure}`, setting.line);
		}
	}
	return configFrom(fields, device.settings, ({ line }, cause) => report.error(cause, line));
}

/** A binding wins, so that it can give one of the module's variables another type. */
function variablesOf(
	definitions: Definitions,
	device: Device,
	context: TimeContext,
	report: Report
) {
	const variables = new Map<string, DeviceVariable>();
	const values: ModuleSetup['variables'][number][] = [];
	const feedbacks: ModuleSetup['feedbacks'] = [];
	function declare(name: string, type: ValueType, help: string): boolean {
		const free =
			!variables.has(nameKey(name)) && !isStatusVariable(name) && /^[^.[\]"]+$/.test(name);
		if (free) variables.set(nameKey(name), { name, type, help, initial: emptyValue(type) });
		return free;
	}

	for (const { name, type, source, line } of device.bindings) {
		report.attempt(line, () => {
			const [id = name, ...cells] = source.match(/(?:"(?:\\.|[^"])*"|[^\s"])+/g) ?? [];
			const isVariable = cells.length === 0 && definitions.variables.some((each) => each.id === id);
			const feedback = isVariable
				? undefined
				: definitions.feedbacks.find((each) => each.id === id);
			if (!feedback && cells.length > 0)
				throw new InputError(`The module has no Boolean feedback ${quote(id)}.`);
			if (feedback && type !== 'boolean')
				throw new InputError(`${quote(name)} must be a Boolean, as its feedback is.`);
			if (!declare(name, type, source))
				throw new InputError(`A binding cannot be called ${quote(name)}. Choose another name.`);
			if (!feedback) return void values.push({ name, type, id });
			const args = cells.map((text) => ({ text }));
			feedbacks.push({ variable: name, id, options: readOptions(feedback, args, context, true) });
		});
	}
	for (const { id, name: help, type } of definitions.variables) {
		const name = id.replaceAll('.', '_');
		if (declare(name, type, help)) values.push({ name, type, id });
	}
	for (const { id, name: help, options } of definitions.feedbacks)
		if (options.length === 0 && declare(id, 'boolean', help))
			feedbacks.push({ variable: id, id, options: {} });
	return { variables: [...variables.values()], values, feedbacks };
}

/** The device behind a module is unknown to us, so a simulated one only agrees. */
function takesEveryAction(host: SimulatorHost): Simulator {
	let count = 0;
	return {
		connected: () => void (count = 0),
		receive() {
			const error = host.mode === 'error' ? 'The simulator refuses it.' : undefined;
			host.reply(encodeMessage({ done: count++, error }));
		}
	};
}
