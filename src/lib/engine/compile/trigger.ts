import { parseRule, RULE_FIELDS, type Venue } from '$lib/schedule/rule';
import type { Trigger } from '$lib/script/model';
import { parseLiteral } from '$lib/text/literal';
import { quote } from '$lib/text/problem';
import { fractionOfSecond } from '$lib/time/time-of-day';
import { comparer } from '$lib/values/compare';
import { aType } from '$lib/values/types';
import { CONTROLLER_SLOTS } from '../controller-variables';
import type { Engine } from '../engine';
import type { CompiledTrigger, Resource, TriggerCause } from '../program';
import { findDevice } from './cells';
import type { Resolver } from './operands';
import type { Reporter } from './reporter';

export type TriggerKind = 'io' | 'variable' | 'message' | 'calendar';

/** The causes that a trigger has filled in. A sound one has exactly one. */
export function triggerKinds(trigger: Trigger): TriggerKind[] {
	const filled: Record<TriggerKind, unknown> = {
		io: trigger.io,
		variable: trigger.variable,
		message: trigger.device || trigger.message || trigger.text,
		calendar: RULE_FIELDS.some((field) => trigger[field])
	};
	return (Object.keys(filled) as TriggerKind[]).filter((kind) => filled[kind]);
}

export function describeTrigger(trigger: Trigger): string {
	if (trigger.io) return `${trigger.io} ${trigger.edge}`;
	if (trigger.variable) return `${trigger.variable} ${trigger.op} ${trigger.value}`.trim();
	if (trigger.device) return `${trigger.device} says ${trigger.message || trigger.text}`;
	return [trigger.repeat === 'none' ? '' : trigger.repeat, trigger.time && `at ${trigger.time}`]
		.join(' ')
		.trim();
}

export function compileTrigger(
	trigger: Trigger,
	sequence: number,
	place: Venue,
	resolver: Resolver,
	report: Reporter
): CompiledTrigger[] {
	const kinds = triggerKinds(trigger);
	const [kind] = kinds;
	if (!kind || kinds.length > 1) {
		report.error(
			undefined,
			`A trigger needs exactly one cause: io, variable, device or time. This has ${kinds.length}.`
		);
		return [];
	}
	const causes = {
		io: () => edgeCauses(trigger, resolver, report),
		variable: () => [variableCause(trigger, resolver, report)],
		message: () => [messageCause(trigger, resolver, report)],
		calendar: () => [calendarCause(trigger, place, report)]
	}[kind]();
	const description = describeTrigger(trigger);
	return causes.flatMap((cause) =>
		cause ? { sequence, action: trigger.action, description, cause } : []
	);
}

function edgeCauses({ io, edge }: Trigger, resolver: Resolver, report: Reporter): TriggerCause[] {
	const point = report.attempt('io', () =>
		resolver.reference(io, ['input', 'button', 'output'])
	)?.resource;
	const points: (Resource | undefined)[] = [point, point && resolver.symbols.coupled.get(point)];
	return points.flatMap((watched) => {
		if (!watched) return [];
		const read = (engine: Engine) => engine.store.get(watched.slot) === (edge === 'on');
		return { kind: 'value', watched: [watched], anyChange: false, read };
	});
}

function variableCause(
	{ variable, op, value }: Trigger,
	resolver: Resolver,
	report: Reporter
): TriggerCause | undefined {
	const left = report.attempt('variable', () => resolver.reference(variable));
	if (!left) return undefined;
	if (op === 'changes')
		return { kind: 'value', watched: left.watched, anyChange: true, read: left.read };
	if (value === '')
		return report.error(
			'value',
			`The trigger on ${quote(variable)} needs a value to compare with.`
		);

	const right = report.attempt('value', () => resolver.comparand(value, left));
	if (!right) return undefined;
	const compare = comparer(op, left.type, right.type);
	if (!compare) {
		return report.error(
			'value',
			`${quote(variable)}, ${aType(left.type)}, cannot be tested by ${op} against ${quote(value)}, ${aType(right.type)}.`
		);
	}

	const { slot } = left.resource;
	if (op === '=' && slot === CONTROLLER_SLOTS.LTC) return { kind: 'timecode', read: right.read };
	if (op === '=' && slot === CONTROLLER_SLOTS.Time && typeof right.constant === 'number') {
		if (fractionOfSecond(right.constant, resolver.symbols.time.rate) > 0)
			report.warn(
				'value',
				`${quote(variable)} counts whole seconds, so ${quote(value)} fires at the next one.`
			);
	}
	const isClock = [
		CONTROLLER_SLOTS.DateTime,
		CONTROLLER_SLOTS.Time,
		CONTROLLER_SLOTS.Hours
	].includes(slot);
	const read =
		op === '=' && isClock
			? (engine: Engine) => engine.clock.reached(slot, Number(right.read(engine)))
			: (engine: Engine) => compare(left.read(engine), right.read(engine));
	return { kind: 'value', watched: [...left.watched, ...right.watched], anyChange: false, read };
}

function messageCause(
	trigger: Trigger,
	resolver: Resolver,
	report: Reporter
): TriggerCause | undefined {
	if (trigger.device === '') return report.error('device', 'A message trigger needs a device.');
	const device = report.attempt('device', () => findDevice(resolver, trigger.device));
	if (!device?.type) return undefined;
	if ((trigger.message === '') === (trigger.text === '')) {
		return report.error(
			'text',
			`The trigger on ${quote(device.name)} needs either a message or a text.`
		);
	}

	if (trigger.text) {
		const text = report.attempt('text', () => parseLiteral(trigger.text));
		return text === undefined
			? undefined
			: { kind: 'text', device: device.index, text: withoutLineEnd(text) };
	}
	const matches = device.type.matchMessage(trigger.message);
	if (matches) return { kind: 'message', device: device.index, message: trigger.message, matches };
	const hint = resolver.suggest(trigger.message, device.type.messages);
	return report.error(
		'message',
		`${quote(device.name)} has no message ${quote(trigger.message)}.${hint}`
	);
}

function withoutLineEnd(text: string): string {
	return text.replace(/\r\n$|[\r\n]$/, '');
}

function calendarCause(trigger: Trigger, place: Venue, report: Reporter): TriggerCause | undefined {
	const { rule, problems, warnings } = parseRule(trigger, place);
	for (const warning of warnings) report.warn('time', warning);
	for (const problem of problems) report.error('time', problem);
	return rule && { kind: 'calendar', rule };
}
