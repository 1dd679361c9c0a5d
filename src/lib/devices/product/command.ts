import { nameKey, suggestion, wordKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import type { Argument } from '../contract';
import { defineCommand, type CheckedCommand, type ParameterSpec } from '../kit/command';
import { parseDuration } from '../kit/duration';
import { findOption, isOption, readSetting, type Operand } from '../kit/rules';
import { parseExpression, type Expression } from './expression/parse';
import type { Incoming } from './incoming';
import {
	compileIncoming,
	compileOutgoing,
	dependingOn,
	isIncoming,
	newDialogue,
	type Outgoing
} from './message';
import type { CommandNode, ParamNode } from './model';
import {
	compileOperations,
	reportUnreachable,
	requireVariable,
	schedule,
	type Operation
} from './operations';
import { isSet, lineOf, type Placed } from './report';
import { compileRules, warnOfHex } from './rules';
import { findVariable, parseField, type Surroundings } from './surroundings';

/** Messages to send, then the replies of which one is awaited. */
export interface Step {
	send: Outgoing[];
	replies: Incoming[];
}

export interface Patience {
	timeout: number;
	retries: number;
}

export interface ProductCommand extends Patience {
	command: CheckedCommand;
	/** The keys of its parameters, in order. */
	keys: string[];
	/** For each parameter that takes options and nothing else, their values. */
	options: (Operand[] | undefined)[];
	/** For each parameter, whether its text may hold what ends a command. */
	raw: boolean[];
	/** Those that need nothing from a reply. */
	operations: Operation[];
	steps: Step[];
	unsolicited: boolean;
	/** Frames, or the key of a variable that holds seconds. */
	poll?: number | string;
	pollWhen?: Expression;
}

const MOST_RETRIES = 100;
const MOST_PARTS = 100;

export function readPatience(
	node: Placed<keyof Patience> & Record<keyof Patience, string>,
	usual: Patience,
	{ report, context }: Surroundings
): Patience {
	const timeout = report.field(node, 'timeout', (text) => parseDuration(text, context.rate));
	const retries = report.field(node, 'retries', (text) => {
		if (/^\d+$/.test(text) && Number(text) <= MOST_RETRIES) return Number(text);
		throw new InputError(
			`The retries must be a whole number up to ${MOST_RETRIES}, not ${quote(text)}.`
		);
	});
	return { timeout: Math.max(1, timeout ?? usual.timeout), retries: retries ?? usual.retries };
}

export function compileCommand(
	node: CommandNode,
	usual: Patience,
	around: Surroundings
): ProductCommand {
	const { report, context } = around;
	const unsolicited = isSet(node.unsolicited);
	if (!node.name) report.error('A command needs a name.', node.line);
	const tooBig = node.messages.length > MOST_PARTS || node.params.length > MOST_PARTS;
	if (tooBig)
		report.error(`A command has at most ${MOST_PARTS} parameters and messages.`, node.line);

	const params = tooBig ? [] : node.params;
	const isCell = (param: ParamNode) => !unsolicited && !isSet(param.deviceVar);
	const parameters = compileParameters(params.filter(isCell), around);
	const { operations, steps } = compileSteps(
		tooBig ? { ...node, messages: [] } : node,
		isCell,
		around
	);
	if (node.messages.length === 0 && node.operations.length === 0) {
		report.error(`The command ${quote(node.name)} has no <message>.`, node.line);
	}

	const poll = report.field(node, 'poll', (text) => {
		if (unsolicited || parameters.some(({ init }) => !init)) {
			throw new InputError('Only a command that can be sent with no Data cells can be polled.');
		}
		return findVariable(around, text) ? nameKey(text) : parseDuration(text, context.rate);
	});
	const { name, variation, description: help, state } = node;
	const lasting = isSet(node.lasting) || state !== '';
	for (const word of state.split(/[\s,]+/).slice(1)) {
		if (parameters.some((parameter) => wordKey(parameter.name) === wordKey(word))) continue;
		const cause = `${quote(word)} is no parameter of ${quote(name)}.`;
		report.error(`${cause} A state is one word, and then parameters.`, lineOf(node, 'state'));
	}
	return {
		command: defineCommand(
			{
				name,
				variation,
				help,
				lasting,
				state: state || (lasting ? usualState(name) : ''),
				parameters
			},
			context
		),
		keys: parameters.map((parameter) => nameKey(parameter.name)),
		options: parameters.map(({ rules }) =>
			rules.length > 0 && rules.every(isOption) ? rules.map(({ value }) => value) : undefined
		),
		raw: params.filter(isCell).map(({ raw }) => isSet(raw)),
		...readPatience(node, usual, around),
		operations,
		steps,
		unsolicited,
		poll,
		pollWhen: parseField(around, node, 'pollWhen', [], parseExpression)
	};
}

/** Power On and Power Off set one state between them. Any other command has its own. */
function usualState(name: string): string {
	return wordKey(name).replace(/^power(on|off)$/, 'power');
}

function compileParameters(nodes: ParamNode[], { report, context }: Surroundings): ParameterSpec[] {
	return nodes.map((node, index) => {
		const { name, line } = node;
		const earlier = nodes.slice(0, index);
		if (!name) report.error('A parameter needs a name.', line);
		else if (earlier.some((other) => nameKey(other.name) === nameKey(name))) {
			report.error(`There are two parameters called ${quote(name)}.`, line);
		}
		if (!node.init && earlier.some(({ init }) => init)) {
			report.error(
				`${quote(name)} has no init, so it must come before the optional parameters.`,
				line
			);
		}
		const role = node.role === 'media' || node.role === 'length' ? node.role : undefined;
		if (node.role && !role) {
			report.error(`A role is media or length, not ${quote(node.role)}.`, lineOf(node, 'role'));
		}
		const rules = compileRules(node.rules, context, report);
		if (!findOption(rules, node.init)) warnOfHex(node.init, line, report);
		const init = report.field(node, 'init', (text) => {
			const option = findOption(rules, text.replace(/^"(.*)"$/, '$1'));
			// An empty init leaves an optional part out, whatever the rules are.
			if (text === '""') return { type: 'string' as const, value: '' };
			return option?.value ?? readSetting(text, rules, `The init of ${name}`, context);
		});
		return { name, help: node.description, rules, init, role };
	});
}

function compileSteps(
	node: CommandNode,
	isCell: (param: ParamNode) => boolean,
	around: Surroundings
) {
	const unsolicited = isSet(node.unsolicited);
	const cells = node.params.filter(isCell).map(({ name }) => name);
	const others = node.params.filter((param) => !isCell(param));
	const arrives = node.messages.map(
		(message, index) => isIncoming(message) || (unsolicited && index === 0)
	);
	const replies = node.messages.filter((_, index) => arrives[index]);
	const takesOthers = replies.some(({ params }) => params.length === 0);
	if (!takesOthers)
		for (const param of others) if (isSet(param.deviceVar)) requireVariable(param, around);

	const captured = [
		...(unsolicited ? others : []),
		...replies.flatMap((reply) => [...reply.params, ...reply.operations])
	].map(({ name }) => name);
	const own = compileOperations(node.operations, [...cells, ...captured], around);
	const dialogue = newDialogue(around, {
		names: [...cells, ...own.map(({ name }) => name)],
		parameters: node.params.map(({ name }) => name),
		captures: others
	});
	for (const name of cells) dialogue.known.add(nameKey(name));

	const fed = new Set(captured.map(nameKey).filter((key) => !cells.map(nameKey).includes(key)));
	dialogue.deferred = dependingOn(fed, own);
	const first = schedule(
		own.filter((operation) => !dialogue.deferred.includes(operation)),
		dialogue.known
	);
	reportUnreachable(first.waiting, around);

	const steps: Step[] = [];
	for (const [index, message] of node.messages.entries()) {
		if (index === 0 || (arrives[index - 1] && !arrives[index]))
			steps.push({ send: [], replies: [] });
		const reply = arrives[index] ? compileIncoming(message, dialogue, around) : undefined;
		const outgoing = arrives[index] ? undefined : compileOutgoing(message, dialogue, around);
		if (reply) steps.at(-1)?.replies.push(reply);
		if (outgoing) steps.at(-1)?.send.push(outgoing);
	}
	reportUnreachable(
		dialogue.deferred.filter(({ key }) => !dialogue.known.has(key)),
		around
	);
	return { operations: first.ready, steps };
}

/** Every variation of the command with this name. */
export function findCommands(name: string, commands: ProductCommand[]): ProductCommand[] {
	const found = commands.filter(({ command }) => wordKey(command.name) === wordKey(name));
	if (found.length > 0) return found;
	const names = commands.map(({ command }) => command.name);
	throw new InputError(`There is no command ${quote(name)}.${suggestion(name, names)}`);
}

/** As text, the cue 1.10 is not 1.1, nor 010 10. A parameter that asks for an integer gets the number. */
function isCueNumber(text: string, { type }: Operand, command: CheckedCommand, index: number) {
	if (!/^\d+(\.\d+)?$/.test(text)) return false;
	return type === 'decimal' || (type === 'integer' && !command.parameters[index]?.types);
}

/** A row's Data cells as the values of the command's parameters, by key. */
export function cellValues({ command, keys }: ProductCommand, args: readonly Argument[]) {
	const values = command.read(args).map((value, index) => {
		const { text = '', variable } = args[index] ?? {};
		const asTyped = value && !variable && !value.word && isCueNumber(text, value, command, index);
		return asTyped ? { ...value, spelling: text } : value;
	});
	return new Map(keys.flatMap((key, index) => (values[index] ? [[key, values[index]]] : [])));
}
