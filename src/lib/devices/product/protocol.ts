import { wordKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { namedMessages, type CodeDriver } from '../kit/code-driver';
import { parseDuration } from '../kit/duration';
import { compileCommand, readPatience, type ProductCommand } from './command';
import { createProductDriver } from './driver';
import { parseExpression } from './expression/parse';
import { parseOutgoing } from './format';
import { compileFraming } from './framing';
import type { Connection } from './hardware';
import { WHOLE_MESSAGE } from './incoming';
import { compileIncoming, compileOutgoing, isIncoming, newDialogue } from './message';
import type { CommandNode, ProtocolNode } from './model';
import { compilePoints, countPoints } from './points';
import { BODY, type Program } from './program';
import { isSet } from './report';
import { compileSimulator } from './simulator/compile';
import { createSimulator } from './simulator/simulator';
import { parseField, type Surroundings } from './surroundings';

const USUAL = { timeout: 30, retries: 0 };

/** Makes a driver of a protocol's commands and messages. */
export function compileProtocol(
	node: ProtocolNode,
	connections: Connection[],
	around: Surroundings
): CodeDriver {
	const { report, context, variables } = around;
	const patience = readPatience(node, USUAL, around);
	const commands = node.commands.map((command) => compileCommand(command, patience, around));
	warnOfTwins(node.commands, commands, around);

	const login = newDialogue(around);
	const program: Program = {
		variables,
		framing: compileFraming(node, connections, around),
		wrap: parseField(around, node, 'wrap', [BODY], parseOutgoing),
		timeout: patience.timeout,
		gap: report.field(node, 'gap', (text) => parseDuration(text, context.rate)) ?? 0,
		echo: isSet(node.echo),
		ticket: parseField(around, node, 'ticket', [WHOLE_MESSAGE], parseExpression),
		login: node.setup.flatMap(
			(message) =>
				(isIncoming(message) ? compileIncoming : compileOutgoing)(message, login, around) ?? []
		),
		errors: node.errors.flatMap(
			(message) => compileIncoming({ ...message, error: 'true' }, newDialogue(around), around) ?? []
		),
		commands: commands.filter(({ unsolicited }) => !unsolicited),
		unsolicited: commands.filter(({ unsolicited }) => unsolicited),
		points: compilePoints(node, commands, around)
	};
	const script = compileSimulator(node.simulators, program, around);
	const messages = namedMessages(messageNames(program));

	return {
		resolve: (setup) => ({
			commands: program.commands.map(({ command }) => command),
			...messages,
			...countPoints(program, setup),
			createDriver: (host) =>
				createProductDriver(host, program, setup, countPoints(program, setup)),
			createSimulator: (host) => createSimulator(host, script, program, setup)
		})
	};
}

function messageNames({ unsolicited, commands, errors }: Program): string[] {
	const names = [...unsolicited, ...commands].flatMap(({ command, steps }) => {
		const replies = steps.flatMap((step) => step.replies);
		return replies.length > 0 ? [command.name, ...replies.map(({ name }) => name)] : [];
	});
	return [...new Set([...names, ...errors.map(({ name }) => name)])].filter(Boolean);
}

/** A row takes the first variation that fits, so a second with the same rules is never used. */
function warnOfTwins(
	nodes: CommandNode[],
	commands: ProductCommand[],
	{ report }: Surroundings
): void {
	const seen = new Set<string>();
	nodes.forEach(({ name, params, line }, index) => {
		if (commands[index]?.unsolicited) return;
		const rules = params.map(({ rules, init }) => [
			rules.map((rule) => ({ ...rule, line: 0, lines: 0 })),
			init
		]);
		const signature = JSON.stringify([wordKey(name), rules]);
		if (seen.has(signature)) {
			report.warn(
				`An earlier ${quote(name)} takes the same values, so this one is never used.`,
				line
			);
		}
		seen.add(signature);
	});
}
