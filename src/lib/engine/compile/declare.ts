import type { DeviceType, ResolvedDevice } from '$lib/devices/contract';
import { CONTROLLERS } from '$lib/script/controllers';
import type { Button, Device, Input, Output, Script, Variable } from '$lib/script/model';
import { suggestion } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { parseLengthUpTo } from '$lib/time/read';
import { parseInitial } from '$lib/values/list-initial';
import { emptyValue, type TimeContext } from '$lib/values/types';
import { CONTROLLER_VARIABLES } from '../controller-variables';
import type { Resource, ScriptSection } from '../program';
import { Reporter } from './reporter';
import { declareScope } from './scope';
import { aKind, nameFault, newResource, Symbols, type Named } from './symbols';

const LONGEST_LIST = 65_536;
const MOST_VALUES = 1_000_000;
const LONGEST_DEBOUNCE = 600;

type PointKind = 'input' | 'button' | 'output';

/** Gives every resource of the script its name and its slots. `devices` match the script's. */
export function declare(
	script: Script,
	time: TimeContext,
	devices: readonly ResolvedDevice[],
	typeOf: (device: Device) => DeviceType | undefined
): Symbols {
	const symbols = new Symbols(time);
	const reporter = (section: ScriptSection, index: number, line: number | undefined) =>
		new Reporter(symbols.problems, { section, index, line });

	declareController(symbols, script);
	script.devices.forEach((device, index) => {
		const report = reporter('devices', index, device.line);
		claim(symbols, { kind: 'device', name: device.name, index }, report);
		declareDevice(symbols, script, index, devices[index], report);
	});
	for (const kind of ['input', 'button', 'output'] as const) {
		const described = new Set<Resource>();
		script[`${kind}s`].forEach((point, index) => {
			describePoint(
				symbols,
				script,
				kind,
				point,
				described,
				reporter(`${kind}s`, index, point.line)
			);
		});
	}
	script.variables.forEach((variable, index) => {
		declareVariable(symbols, variable, reporter('variables', index, variable.line));
	});
	declareSequences(symbols, script);
	script.sequences.forEach((sequence, index) => {
		if (sequence.disabled || sequence.params.length + sequence.locals.length === 0) return;
		const reporterAt = ({ line }: { line?: number }, own?: number) =>
			new Reporter(symbols.problems, { section: 'sequences', index, line, own });
		symbols.scopes.set(index, declareScope(sequence, symbols, typeOf, reporterAt));
	});
	return symbols;
}

function claim(symbols: Symbols, named: Named, report: Reporter): void {
	const { kind, name } = named;
	const fault = nameFault(name, kind);
	if (fault) return report.error('name', fault);
	const holder = symbols.claim(name, named);
	if (holder) {
		report.error(
			'name',
			`The name ${quote(name)} is used twice: it is already ${aKind(holder.kind)}. Rename one.`
		);
	}
}

function addPoints(symbols: Symbols, kind: PointKind, count: number, device: string): Resource[] {
	return Array.from({ length: count }, (_, index) => {
		const name = `${device && `${device}.`}${kind}${index + 1}`;
		const point = symbols.allocate(kind, name, 'boolean', {
			device,
			index,
			readOnly: kind !== 'output'
		});
		symbols.claim(name, point);
		return point;
	});
}

function declareController(symbols: Symbols, { controller }: Script): void {
	symbols.claim(controller, { kind: 'device', name: controller, index: -1 });
	CONTROLLER_VARIABLES.forEach(([name, type, help], index) => {
		const given = { device: controller, index, help, readOnly: true };
		const variable = symbols.allocate('variable', `${controller}.${name}`, type, given);
		symbols.claim(variable.name, variable);
		symbols.controllerVariables.push(variable);
	});
	for (const kind of ['input', 'button', 'output'] as const) {
		symbols[`${kind}s`].push(...addPoints(symbols, kind, CONTROLLERS[controller][`${kind}s`], ''));
	}
}

function declareDevice(
	symbols: Symbols,
	script: Script,
	index: number,
	resolved: ResolvedDevice | undefined,
	report: Reporter
): void {
	const source = script.devices[index];
	if (!source || !resolved) return;
	const { name } = source;
	const { type, problems } = resolved;
	for (const { severity, message } of problems) {
		report[severity === 'error' ? 'error' : 'warn'](undefined, message);
	}

	const link = type?.link;
	const sharer = link?.kind === 'serial' ? symbols.findDevice(link.port) : undefined;
	if (sharer && JSON.stringify(sharer.type?.link) !== JSON.stringify(link)) {
		report.error(
			'port',
			`${quote(name)} shares ${quote(source.port)} with ${quote(sharer.name)}, but their line settings differ.`
		);
	} else if (sharer) {
		report.warn(
			'port',
			`${quote(name)} shares its serial port with ${quote(sharer.name)}. Each hears the other's replies.`
		);
	}

	const variables = (type?.variables ?? []).map(
		({ name: own, type: valueType, initial, help }, position) => {
			const given = { device: name, index: position, initial, help };
			const variable = symbols.allocate('variable', `${name}.${own}`, valueType, given);
			symbols.claim(variable.name, variable);
			return variable;
		}
	);
	const inputs = addPoints(symbols, 'input', type?.inputs ?? 0, name);
	const outputs = addPoints(symbols, 'output', type?.outputs ?? 0, name);
	symbols.devices.push({ index, name, source, type, variables, inputs, outputs });
}

function describePoint(
	symbols: Symbols,
	script: Script,
	kind: PointKind,
	point: Input | Button | Output,
	described: Set<Resource>,
	report: Reporter
): void {
	const deviceName = 'device' in point ? point.device : '';
	const device = deviceName ? symbols.findDevice(deviceName) : undefined;
	if (deviceName && !device) {
		const hint = suggestion(deviceName, symbols.namesOf(['device']));
		return report.error('device', `There is no device named ${quote(deviceName)}.${hint}`);
	}
	const points = device && kind !== 'button' ? device[`${kind}s`] : symbols[`${kind}s`];
	const resource = points[point.number - 1];
	if (!resource) {
		const owner = device ? quote(device.name) : `A ${script.controller}`;
		return report.error(
			'number',
			`${owner} has ${points.length} ${kind}s, so there is no ${kind} "${point.number}".`
		);
	}
	if (described.has(resource))
		return report.error('number', `The ${kind} "${point.number}" is listed twice.`);
	described.add(resource);

	Object.assign(resource, {
		wiring: point,
		help: point.comment,
		initial: 'initial' in point && point.initial
	});
	if (point.name) claim(symbols, Object.assign(resource, { name: point.name }), report);
	if ('debounce' in point && point.debounce) {
		resource.debounce = report.attempt('debounce', () =>
			parseLengthUpTo(point.debounce, 'debounce', LONGEST_DEBOUNCE, symbols.time.rate)
		);
	}
	const input = symbols.inputs[resource.index];
	if ('couple' in point && point.couple && input) symbols.coupled.set(input, resource);
}

function declareVariable(symbols: Symbols, variable: Variable, report: Reporter): void {
	const { name, type } = variable;
	let size = variable.size
		? (report.attempt('size', () => parseCount(variable.size, 'size', 1, LONGEST_LIST)) ?? 1)
		: 0;
	if (symbols.slots + size > MOST_VALUES) {
		report.error(
			'size',
			`With ${quote(name)}, the script holds more than the limit of ${MOST_VALUES} values.`
		);
		size = 1;
	}
	const initials =
		variable.initial === ''
			? undefined
			: report.attempt('initial', () => parseInitial(variable.initial, type, size, symbols.time));
	const resource = symbols.allocate('variable', name, type, {
		size,
		firstIndex: variable.zeroIndexed ? 0 : 1,
		initial: initials?.[0] ?? emptyValue(type),
		...(initials && initials.length > 1 && { initials }),
		index: symbols.variables.length,
		help: variable.comment
	});
	symbols.variables.push(resource);
	claim(symbols, resource, report);
}

/** A disabled sequence gets its name only if nothing else has it, since it is not checked. */
function declareSequences(symbols: Symbols, script: Script): void {
	const named = script.sequences.map(({ name, clock, disabled }, index) => {
		const state = newResource('variable', name, 'boolean', { readOnly: true });
		return {
			kind: 'sequence' as const,
			name,
			index,
			chases: clock === 'timecode',
			disabled,
			state
		};
	});
	for (const sequence of named.filter(({ disabled }) => !disabled)) {
		const { index } = sequence;
		const place = { section: 'sequences' as const, index, line: script.sequences[index]?.line };
		claim(symbols, sequence, new Reporter(symbols.problems, place));
	}
	for (const sequence of named) if (sequence.disabled) symbols.claim(sequence.name, sequence);
}

export function parseCount(text: string, what: string, lowest: number, highest: number): number {
	const count = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
	if (count >= lowest && count <= highest) return count;
	throw new InputError(
		`The ${what} ${quote(text)} is not a whole number from ${lowest} to ${highest}.`
	);
}
