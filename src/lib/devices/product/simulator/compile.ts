import { nameKey, suggestion } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { parseDuration } from '../../kit/duration';
import { findCommands, type ProductCommand } from '../command';
import { parseExpression, type Expression } from '../expression/parse';
import { parseFormat, parseOutgoing, type Format } from '../format';
import { SIMULATOR, type AnswerNode, type SimulatorNode } from '../model';
import { regexpPattern, templatePattern } from '../pattern';
import { BODY, type Program } from '../program';
import { blank } from '../shape';
import { parseField, type Surroundings } from '../surroundings';
import { readerOf, type RequestReader } from './request';

export interface Assignment {
	name: string;
	value: Expression;
}

/** An `<on>`: what the simulator does about one kind of request. */
export interface Answer {
	/** It answers these commands, or what `read` recognizes, or with neither any request. */
	commands?: ProductCommand[];
	read?: RequestReader;
	when?: Expression;
	/** It answers no request, but runs when its condition has held for this many frames. */
	after?: number;
	sets: Assignment[];
	replies: { format: Format; after: number }[];
}

export interface SimulatorScript {
	state: Assignment[];
	answers: Answer[];
	timed: Answer[];
	greeting?: Format;
	wrap?: Format;
	errorReply?: Format;
}

/** The name by which a simulator's expressions know the whole request. */
export const REQUEST = 'request';

export function compileSimulator(
	nodes: SimulatorNode[],
	program: Program,
	around: Surroundings
): SimulatorScript {
	const [node = blank(SIMULATOR), second] = nodes;
	if (second) around.report.error('A protocol has only one <simulator>.', second.line);
	const names = node.state.map(({ name }) => name);
	const all = node.answers.map((answer) => compileAnswer(answer, names, program, around));
	return {
		state: compileAssignments(node.state, [], around),
		answers: all.filter(({ after }) => after === undefined),
		timed: all.filter(({ after }) => after !== undefined),
		greeting: parseField(around, node, 'greeting', names, parseOutgoing),
		wrap: parseField(around, node, 'wrap', [BODY, REQUEST, ...names], parseOutgoing),
		errorReply: parseField(around, node, 'errorReply', [REQUEST, ...names], parseOutgoing)
	};
}

function compileAssignments(nodes: AnswerNode['sets'], names: string[], around: Surroundings) {
	return nodes.flatMap((node): Assignment[] => {
		if (!node.name || !node.value) around.report.error('This needs a name and a value.', node.line);
		const value = parseField(around, node, 'value', names, parseExpression);
		return value ? [{ name: node.name, value }] : [];
	});
}

function compileAnswer(
	node: AnswerNode,
	state: string[],
	program: Program,
	around: Surroundings
): Answer {
	const { report, context } = around;
	const params = node.params.map(({ name }) => name);
	const commands = report.field(node, 'command', (names) =>
		names.split(',').flatMap((name) => findCommands(name.trim(), program.commands))
	);
	const read =
		report.field(node, 'regexp', (source) =>
			readerOf(regexpPattern(source), params.map(nameKey))
		) ??
		parseField(around, node, 'format', params, (text, options) => {
			const { template, values } = parseFormat(text, options);
			const keys = values.length > 0 ? values.map(({ name }) => name) : params.map(nameKey);
			return readerOf(templatePattern(template), keys);
		});

	const sent = (commands ?? []).flatMap(({ steps }) => steps.flatMap(({ send }) => send));
	const recovered = sent.flatMap(({ format }) => format.values.flatMap(({ name }) => name ?? []));
	const names = [REQUEST, ...state, ...params, ...recovered];
	for (const { name, line } of node.sets) {
		if (state.some((known) => nameKey(known) === nameKey(name))) continue;
		report.error(
			`The simulator has no <state> called ${quote(name)}.${suggestion(name, state)}`,
			line
		);
	}
	if (node.after && (node.command || node.regexp || node.format)) {
		report.error(
			'An <on> with after waits for a time, so it takes no command or pattern.',
			node.line
		);
	}
	return {
		after: report.field(node, 'after', (text) => Math.max(1, parseDuration(text, context.rate))),
		commands,
		read,
		when: parseField(around, node, 'when', names, parseExpression),
		sets: compileAssignments(node.sets, names, around),
		replies: node.replies.flatMap((reply) => {
			const format = parseField(around, reply, 'format', names, parseOutgoing);
			const after = report.field(reply, 'after', (text) => parseDuration(text, context.rate)) ?? 0;
			return format ? { format, after } : [];
		})
	};
}
