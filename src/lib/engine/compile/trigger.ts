import { ByteRegexp } from '$lib/devices/product/regexp';
import { parseRule, RULE_FIELDS, type Venue } from '$lib/schedule/rule';
import type { Trigger } from '$lib/script/model';
import { parseLiteral } from '$lib/text/literal';
import { nameKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { fractionOfSecond } from '$lib/time/time-of-day';
import { comparer } from '$lib/values/compare';
import { aType } from '$lib/values/types';
import { CONTROLLER_SLOTS } from '../controller-variables';
import type { Engine } from '../engine';
import type { CompiledTrigger, Resource, TriggerCause } from '../program';
import { findDevice } from './cells';
import { compileGuard, intoNames } from './guard';
import type { Resolver } from './operands';
import type { Reporter } from './reporter';

export type TriggerKind = 'io' | 'variable' | 'message' | 'calendar' | 'condition';

/** The causes that a trigger has filled in. A sound one has exactly one. */
export function triggerKinds(trigger: Trigger): TriggerKind[] {
	const filled = {
		io: trigger.io,
		variable: trigger.variable,
		message: trigger.device || trigger.message || trigger.text || trigger.pattern,
		calendar: RULE_FIELDS.some((field) => trigger[field])
	};
	const kinds = (Object.keys(filled) as (keyof typeof filled)[]).filter((kind) => filled[kind]);
	return kinds.length === 0 && trigger.when ? ['condition'] : kinds;
}

export function describeTrigger(trigger: Trigger): string {
	const { when, holdOff } = trigger;
	const cause = describeCause(trigger);
	const lasting = trigger.for && `for ${trigger.for}`;
	const parts = cause
		? [cause, lasting, when && `when ${when}`]
		: [when && `when ${when}`, lasting];
	return parts.filter(Boolean).join(' ') + (holdOff ? `, hold-off ${holdOff}` : '');
}

function describeCause(trigger: Trigger): string {
	if (trigger.io) return `${trigger.io} ${trigger.edge}`;
	if (trigger.variable) return `${trigger.variable} ${trigger.op} ${trigger.value}`.trim();
	if (trigger.device)
		return `${trigger.device} says ${trigger.message || trigger.text || trigger.pattern}`;
	return [trigger.repeat === 'none' ? '' : trigger.repeat, trigger.time && `at ${trigger.time}`]
		.join(' ')
		.trim();
}

export function compileTrigger(
	trigger: Trigger,
	{ index: sequence, name }: { index: number; name: string },
	place: Venue,
	resolver: Resolver,
	report: Reporter
): CompiledTrigger[] {
	const kinds = triggerKinds(trigger);
	const [kind] = kinds;
	if (!kind || kinds.length > 1) {
		report.error(
			undefined,
			`A trigger needs exactly one cause: io, variable, device, time, or when alone. This has ${kinds.length}.`
		);
		return [];
	}
	const causes = {
		io: () => edgeCauses(trigger, resolver, report),
		variable: () => [variableCause(trigger, resolver, report)],
		message: () => [messageCause(trigger, resolver, report)],
		calendar: () => [calendarCause(trigger, place, report)],
		condition: () => [conditionCause(trigger, resolver, report)]
	}[kind]();
	const description = describeTrigger(trigger);
	const { action } = trigger;
	const key = `${nameKey(name)}: ${action} on ${describeCause(trigger)} ${trigger.when}`;
	const names = { alone: kind === 'condition', resolver, own: resolver.within(sequence) };
	const guard = compileGuard(trigger, key, names, report);
	if (trigger.into && !trigger.pattern)
		report.error('into', `into=${quote(trigger.into)} needs a pattern, whose groups fill it.`);
	if (trigger.for && causes.some((cause) => cause && cause.kind !== 'value'))
		report.error(
			'for',
			`This cause is over in a moment, so it cannot last for ${quote(trigger.for)}.`
		);
	return causes.flatMap((cause) => (cause ? { sequence, action, description, cause, guard } : []));
}

function conditionCause(
	{ when }: Trigger,
	resolver: Resolver,
	report: Reporter
): TriggerCause | undefined {
	const test = report.attempt('when', () => resolver.condition(when));
	return test && { kind: 'value', watched: test.watched, anyChange: false, read: test.read };
}

function patternCause(
	trigger: Trigger,
	device: number,
	report: Reporter
): TriggerCause | undefined {
	const regexp = report.attempt('pattern', () => new ByteRegexp(trigger.pattern));
	if (!regexp) return undefined;
	const [groups, names] = [regexp.groupCount, intoNames(trigger.into).length];
	if (names > groups) {
		report.error(
			'into',
			`${quote(trigger.into)} names ${names}, but the groups in ${quote(trigger.pattern)} number ${groups}. Put brackets round each part to keep.`
		);
	}
	return { kind: 'pattern', device, match: (text) => regexp.run(text, 'matches')?.groups };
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

	if (resolver.isExpression(value))
		return report.error(
			'value',
			`A trigger's value, ${quote(value)}, is never an expression. Use when.`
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
	if ([trigger.message, trigger.text, trigger.pattern].filter(Boolean).length !== 1) {
		return report.error(
			'text',
			`The trigger on ${quote(device.name)} needs either a message, a text or a pattern.`
		);
	}
	if (trigger.pattern) return patternCause(trigger, device.index, report);

	if (trigger.text) {
		const text = report.attempt('text', () => parseLiteral(trigger.text));
		return text === undefined
			? undefined
			: { kind: 'text', device: device.index, text: withoutLineEnd(text) };
	}
	const matches = device.type.matchMessage(trigger.message);
	const doubt = matches && device.type.doubtMessage?.(trigger.message);
	if (doubt) report.warn('message', doubt);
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
