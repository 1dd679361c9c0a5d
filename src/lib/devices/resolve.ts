import type { ControllerModel } from '$lib/script/controllers';
import type { Binding, Device } from '$lib/script/model';
import { decodeUtf8 } from '$lib/text/bytes';
import { nameKey, suggestion } from '$lib/text/names';
import { hasErrors, InputError, quote } from '$lib/text/problem';
import { emptyValue, type TimeContext } from '$lib/values/types';
import { chooseConnection, chooseKind } from './connection';
import type { DeviceType, DeviceVariable, FindProduct, ResolvedDevice } from './contract';
import { namedMessages } from './kit/code-driver';
import { findOption } from './kit/rules';
import { LIBRARY } from './library';
import type { LinkSpec } from './link';
import { describeMended, findMended } from './mended';
import { moduleDevice } from './modules/resolve';
import { plainDevice } from './plain';
import { resolveLink, type LinkFields, type LinkKind } from './ports';
import { loadProduct, type Product, type Protocol } from './product/compile';
import { orNothing } from './product/incoming';
import { Report } from './product/report';
import { warnOfHex } from './product/rules';
import { readVariableValue, type ProductVariable } from './product/variables';
import { withRestoring } from './restoring';
import { withStatus } from './status';
import { withWaking } from './waking';

export interface ResolveContext extends TimeContext {
	controller: ControllerModel;
	findProduct: FindProduct;
}

const NO_HOST = '127.0.0.1';
/** Stands in for a link that is wrong, so that the device's rows can still be checked. */
const PLACEHOLDER: Partial<Device> = {
	port: '',
	baud: '',
	dataBits: '',
	parity: '',
	stopBits: '',
	host: NO_HOST,
	remotePort: '1',
	localPort: '1'
};

/** Works out what a script's device is. Every problem has a line in the script. */
export function resolveDevice(device: Device, context: ResolveContext): ResolvedDevice {
	const report = new Report();
	const link = (kind: LinkKind, defaults: Partial<LinkFields> = {}) =>
		report.attempt(device.line, () => resolveLink(device, kind, defaults, context.controller)) ??
		orNothing(() =>
			resolveLink({ ...device, host: NO_HOST }, kind, defaults, context.controller)
		) ??
		resolveLink({ ...device, ...PLACEHOLDER }, kind, {}, context.controller);

	const type = report.attempt(device.line, () => {
		if (device.module) return moduleDevice(device, context, report);
		if (!device.product.trim()) {
			for (const { name, line } of [...device.settings, ...device.bindings]) {
				report.warn(`${quote(name)} is ignored, since the device has no product file.`, line);
			}
			return plainDevice(link(chooseKind(device, [])));
		}
		const product = findProduct(device, context, report);
		if (!product) return undefined;
		const { kind, protocol, connection } = chooseConnection(device, product, report);
		return productDevice(device, protocol, link(kind, connection?.defaults), context, report);
	});
	const problems = report.problems.map((problem) => ({
		...problem,
		message: `Device ${quote(device.name)}: ${problem.message}`,
		line: problem.line ?? device.line
	}));
	return { type, problems };
}

function findProduct(device: Device, context: ResolveContext, report: Report): Product | undefined {
	const xml = context.findProduct(device.product);
	if (xml === undefined) {
		const names = LIBRARY.map(({ name }) => name);
		throw new InputError(
			`The product file ${quote(device.product)} is not in the script, beside it or in the library.` +
				suggestion(device.product, names)
		);
	}
	const { product, problems } = loadProduct(xml, context);
	for (const { severity, message, line = 1 } of problems) {
		report.problems.push({ severity, message: `${device.product}:${line}: ${message}` });
	}
	const mended = findMended(device.product, xml);
	if (mended) report.warn(describeMended(mended), device.line);
	return hasErrors(problems) ? undefined : product;
}

function productDevice(
	device: Device,
	protocol: Protocol,
	link: LinkSpec,
	{ rate, zone }: TimeContext,
	report: Report
): DeviceType {
	const declared = applySettings(device, protocol.variables, { rate, zone }, report);
	const takesBindings = protocol.driver.bindingHelp !== undefined;
	const bindings = takesBindings ? [...protocol.bindings, ...device.bindings] : [];
	for (const { name, line } of takesBindings ? [] : device.bindings) {
		report.error(`${quote(device.product)} takes no bindings, so remove ${quote(name)}.`, line);
	}

	function setting(name: string) {
		const variable = declared.find((candidate) => nameKey(candidate.name) === nameKey(name));
		if (variable?.type !== 'string') return variable?.initial;
		const option = findOption(variable.rules, decodeUtf8(String(variable.initial)));
		return option ? option.value.value : variable.initial;
	}

	const { problems } = report;
	const parts = protocol.driver.resolve({ device, link, rate, zone, setting, bindings, problems });
	// A script's binding keeps its name when a later product file gains a setting of that name.
	const isBound = (name: string) =>
		device.bindings.some((one) => nameKey(one.name) === nameKey(name));
	const visible = declared.filter(
		({ hidden, setup, name }) => !hidden && !(setup && isBound(name))
	);
	const variables = addBindings([...visible, ...(parts.variables ?? [])], bindings, report);
	const defaults = { link, commands: [], inputs: 0, outputs: 0 };
	const type = { ...defaults, ...namedMessages(parts.messages ?? []), ...parts, variables };
	return withStatus(withRestoring(withWaking(type, setting), setting));
}

/** The product's variables, with this device's settings as their initial values. */
function applySettings(
	device: Device,
	declared: readonly ProductVariable[],
	context: TimeContext,
	report: Report
): ProductVariable[] {
	const variables = new Map(declared.map((variable) => [nameKey(variable.name), variable]));
	for (const { name, value, line } of device.settings) {
		const variable = variables.get(nameKey(name));
		if (!variable?.setup) {
			const names = declared.filter(({ setup }) => setup).map((other) => other.name);
			const cause = `${quote(device.product)} has no set-up variable ${quote(name)}.`;
			report.error(cause + suggestion(name, names), line);
		} else if (variable.secret) {
			const cure = "Set it in the device's settings, which keep it in the controller.";
			report.error(`${quote(name)} is a password, and a script never holds one. ${cure}`, line);
		} else if (value.trim() !== '') {
			if (!findOption(variable.rules, value.trim())) warnOfHex(value, line, report);
			const initial = report.attempt(line, () =>
				readVariableValue(variable, value.trim(), context)
			);
			variables.set(nameKey(name), { ...variable, initial: initial ?? variable.initial });
		}
	}
	return [...variables.values()];
}

function addBindings(own: DeviceVariable[], bindings: readonly Binding[], report: Report) {
	const variables = new Map<string, DeviceVariable>(
		own.map(({ name, type, initial, help, fault }) => [
			nameKey(name),
			{ name, type, initial, help, fault }
		])
	);
	for (const { name, type, source, line } of bindings) {
		if (!/^[^.[\]"]+$/.test(name)) {
			report.error(`A binding needs a name with no . [ ] or ", not ${quote(name)}.`, line);
		} else if (variables.has(nameKey(name)) || /^(error|tcpstatus)$/i.test(name)) {
			report.error(`There is a variable called ${quote(name)} already.`, line);
		} else variables.set(nameKey(name), { name, type, initial: emptyValue(type), help: source });
	}
	return [...variables.values()];
}
