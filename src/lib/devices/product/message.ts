import { findWord, nameKey } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import { parseBoolean } from '$lib/values/parse';
import { parseDuration } from '../kit/duration';
import { parseExpression, type Expression } from './expression/parse';
import { parseFormat, parseOutgoing, type Format } from './format';
import { MEANINGS, WHOLE_MESSAGE, type Capture, type Incoming } from './incoming';
import type { MessageNode, ParamNode } from './model';
import {
	compileOperations,
	reportUnreachable,
	requireVariable,
	schedule,
	type Operation
} from './operations';
import { regexpPattern, templatePattern } from './pattern';
import { isSet, lineOf } from './report';
import { compileRules, warnOfHex } from './rules';
import { findVariable, parseField, type Surroundings } from './surroundings';

export interface Outgoing {
	format: Format;
	operations: Operation[];
	when?: Expression;
}

/** What the messages of one command, or of the login, share. Each message adds to it. */
export interface Dialogue {
	/** Every name that an expression here may use, as written. */
	names: string[];
	/** The keys of those that have a value by now. */
	known: Set<string>;
	/** The command's parameters, in order. */
	parameters: string[];
	/** The command's operations that wait for a capture. */
	deferred: Operation[];
	/** Where captures go when a message has no `params`. */
	captures: ParamNode[];
}

export function newDialogue(around: Surroundings, given: Partial<Dialogue> = {}): Dialogue {
	const known = new Set(around.variables.map(({ name }) => nameKey(name)));
	return { names: [], known, parameters: [], deferred: [], captures: [], ...given };
}

export function isIncoming(node: MessageNode): boolean {
	return (
		parseBoolean(node.incoming) ??
		(node.regexp !== '' || node.means !== '' || isSet(node.error) || isSet(node.more))
	);
}

export function compileOutgoing(node: MessageNode, dialogue: Dialogue, around: Surroundings) {
	const { report } = around;
	if (!node.format) report.error('An outgoing message needs a <format>.', node.line);
	warnOfHex(node.format, lineOf(node, 'format'), report);
	const own = schedule(compileOperations(node.operations, dialogue.names, around), dialogue.known);
	reportUnreachable(own.waiting, around);
	dialogue.names.push(...node.operations.map(({ name }) => name));

	const implied =
		node.params.length > 0 ? node.params.map(({ name }) => name) : dialogue.parameters;
	const format = parseField(around, node, 'format', dialogue.names, (text, options) =>
		parseOutgoing(text, options, implied)
	);
	const when = parseField(around, node, 'when', dialogue.names, parseExpression);
	const early = format?.values.flatMap(({ uses }) => uses).find((key) => !dialogue.known.has(key));
	if (early && !findVariable(around, early)) {
		report.error(
			`${quote(early)} has no value yet when this message is sent.`,
			lineOf(node, 'format')
		);
	}
	return format && ({ format, operations: own.ready, when } satisfies Outgoing);
}

export function compileIncoming(
	node: MessageNode,
	dialogue: Dialogue,
	around: Surroundings
): Incoming | undefined {
	const { report, context } = around;
	const when = parseField(around, node, 'when', dialogue.names, parseExpression);
	const params = node.params.length > 0 ? node.params : dialogue.captures;
	dialogue.names.push(WHOLE_MESSAGE, ...params.map(({ name }) => name));
	if (Boolean(node.format) === Boolean(node.regexp)) {
		report.error('An incoming message needs either a <format> or a <regexp_format>.', node.line);
		return undefined;
	}
	warnOfHex(node.format, lineOf(node, 'format'), report);
	const format = parseField(around, node, 'format', dialogue.names, parseFormat);
	const pattern = format
		? report.attempt(lineOf(node, 'format'), () => templatePattern(format.template))
		: report.field(node, 'regexp', regexpPattern);
	if (!pattern) return undefined;

	const slots = assignSlots(format?.values ?? [], params, dialogue, around);
	const { groupCount } = pattern.regexp;
	if (slots.length > groupCount && (params === node.params || format?.values.length)) {
		const place = lineOf(node, format ? 'format' : 'regexp');
		const captures = `${groupCount} capture${groupCount === 1 ? '' : 's'}`;
		report.error(
			`${quote(node.format || node.regexp)} has ${captures}, too few for ${slots.length}.`,
			place
		);
	}

	const captured = slots.slice(0, groupCount).flatMap((slot) => ('key' in slot ? slot.key : []));
	const known = new Set([...dialogue.known, WHOLE_MESSAGE, ...captured]);
	const own = compileOperations(node.operations, dialogue.names, around);
	const fed = new Set([...captured, WHOLE_MESSAGE, ...own.map(({ key }) => key)]);
	const { ready, waiting } = schedule([...dependingOn(fed, dialogue.deferred), ...own], known);
	reportUnreachable(
		waiting.filter((operation) => own.includes(operation)),
		around
	);
	dialogue.names.push(...own.map(({ name }) => name));
	for (const key of known) dialogue.known.add(key);

	return {
		name: node.name,
		description: node.description,
		pattern,
		template: format?.template,
		slots,
		operations: ready,
		inputs: node.inputs.flatMap((input) => {
			const [point, count, state] = (['point', 'count', 'state'] as const).map((field) =>
				parseField(around, input, field, dialogue.names, parseExpression)
			);
			if (!input.state) report.error('An <input> needs a state.', input.line);
			return state ? { point, count, state } : [];
		}),
		when,
		check: parseField(around, node, 'check', dialogue.names, parseExpression),
		more: isSet(node.more),
		error: isSet(node.error) || node.means !== '',
		means: report.field(node, 'means', readMeaning),
		first: isSet(node.first),
		optional: isSet(node.optional),
		timeout: report.field(node, 'timeout', (text) => parseDuration(text, context.rate)),
		skipOtherLines: isSet(node.skipOtherLines)
	};
}

function readMeaning(text: string): Incoming['means'] {
	const meaning = findWord(text, MEANINGS);
	if (meaning) return meaning;
	throw new InputError(`An error means ${listOf([...MEANINGS])}, not ${quote(text)}.`);
}

/** The operations that read one of these names, directly or through one another. */
export function dependingOn(
	keys: ReadonlySet<string>,
	operations: readonly Operation[]
): Operation[] {
	const reached = new Set(keys);
	const depends = ({ result }: Operation) => result.uses.some((key) => reached.has(key));
	for (let size = -1; size < reached.size;) {
		size = reached.size;
		for (const { key } of operations.filter(depends)) reached.add(key);
	}
	return operations.filter(depends);
}

/** A format's own values take the first captures, and the remaining `params` take the rest. */
function assignSlots(
	values: Expression[],
	params: ParamNode[],
	dialogue: Dialogue,
	around: Surroundings
) {
	const captures = params.map((param) => compileCapture(param, around));
	const named = values.map((value) => {
		const capture = captures.find(({ key }) => key === value.name);
		const isLocal = dialogue.names.some((name) => nameKey(name) === value.name);
		const variable = value.name && !isLocal ? findVariable(around, value.name) : undefined;
		if (!variable || variable.setup) return capture ?? { echo: value };
		return { key: nameKey(variable.name), rules: [], variable };
	});
	return [...named, ...captures.filter((capture) => !named.includes(capture))];
}

function compileCapture(param: ParamNode, around: Surroundings): Capture {
	const { report, context } = around;
	if (!param.name) report.error('A parameter needs a name.', param.line);
	if (param.deviceVar === '' && findVariable(around, param.name)) {
		const cure = 'Add <device_var>true</device_var> if it should.';
		report.warn(
			`This capture does not fill the variable ${quote(param.name)}. ${cure}`,
			param.line
		);
	}
	return {
		key: nameKey(param.name),
		rules: compileRules(param.rules, context, report),
		variable: isSet(param.deviceVar) ? requireVariable(param, around) : undefined
	};
}
