import { decodeUtf8, toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { nameKey } from '$lib/text/names';
import type { Simulator, SimulatorHost } from '../../contract';
import type { DeviceSetup } from '../../kit/code-driver';
import type { Operand } from '../../kit/rules';
import type { ProductCommand, Step } from '../command';
import { areEqual, asBoolean, asText, string } from '../expression/operands';
import type { Scope } from '../expression/parse';
import { render, type Format } from '../format';
import { holds, orNothing, type Incoming } from '../incoming';
import { BODY, type Program } from '../program';
import { initialValues, Locals, withValue } from '../scope';
import { REQUEST, type Answer, type Assignment, type SimulatorScript } from './compile';
import { framed, imitate } from './imitate';
import { fixedBytes, reverse } from './request';
import { createTimers } from './timers';

interface Recognized {
	command: ProductCommand;
	step: Step;
	values: Map<string, Operand>;
}

/** Answers by the `<simulator>` section; where that is silent, by the command's own reply patterns. */
export function createSimulator(
	host: SimulatorHost,
	script: SimulatorScript,
	program: Program,
	setup: DeviceSetup
): Simulator {
	const framing = program.framing(setup.link.kind);
	const state = new Locals(new Locals(host, initialValues(program.variables, setup)));
	const unwrap = program.wrap && reverse(program.wrap);
	const requests = program.commands
		.flatMap((command) =>
			command.steps.flatMap((step) =>
				step.send.slice(-1).map(({ format }) => ({ command, step, format, read: reverse(format) }))
			)
		)
		.sort((first, second) => fixedBytes(second.format) - fixedBytes(first.format));
	const secrets = program.variables.flatMap(({ name, secret }) => (secret ? nameKey(name) : []));
	let login: Program['login'] = [];
	let lastCommand = '';

	function assign(assignments: readonly Assignment[], scope: Scope): void {
		for (const { name, value } of assignments) {
			const operand = orNothing(() => value.evaluate(scope));
			if (operand) state.values.set(nameKey(name), { type: operand.type, value: operand.value });
		}
	}

	function say(format: Format, scope: Scope, after = 0): void {
		const { wrap } = script;
		const bytes = orNothing(() => {
			const body = render(format, scope);
			return wrap ? render(wrap, withValue(scope, BODY, string(body))) : body;
		});
		if (bytes) host.reply(toBytes(bytes), after);
	}

	function sayLike(incoming: Incoming | undefined, scope: Scope): void {
		const message = incoming && imitate(incoming, scope);
		if (message !== undefined) host.reply(toBytes(framed(message, framing)));
	}

	/** Its condition is known to be false. A simulator is not told the passwords. */
	function isRuledOut({ when }: Incoming): boolean {
		if (!when || when.uses.some((key) => secrets.includes(key))) return false;
		return orNothing(() => asBoolean(when.evaluate(state))) === false;
	}

	function promptLogin(): void {
		for (let [next] = login; next && 'pattern' in next; [next] = login) {
			login.shift();
			const prompt = !isRuledOut(next) && imitate(next, state);
			if (prompt) host.reply(toBytes(prompt));
		}
	}

	/** A set-up message with a condition may have been left out, and a command sent in its place. */
	function continueLogin(request: ByteString, isCommand: boolean): boolean {
		const index = login.findIndex(
			(message) =>
				'format' in message && !(message.when && isCommand) && reverse(message.format)(request)
		);
		login = index < 0 ? [] : login.slice(index + 1);
		promptLogin();
		return index >= 0;
	}

	function recognize(body: ByteString): Recognized | undefined {
		const fitting = requests.flatMap(({ command, step, read }) => {
			const values = read(body);
			return values ? { command, step, values } : [];
		});
		// Commands that differ only in their options have the same format.
		const fitsOptions = ({ command, values }: Recognized) =>
			command.keys.every((key, index) => {
				const [value, options] = [values.get(key), command.options[index]];
				return !value || !options || options.some((option) => areEqual(option, value, host));
			});
		return fitting.find(fitsOptions) ?? fitting[0];
	}

	function scopeFor(answer: Answer, body: ByteString, found: Recognized | undefined, outer: Scope) {
		if (answer.commands && !(found && answer.commands.includes(found.command))) return undefined;
		const values = answer.read ? answer.read(body) : answer.commands ? found?.values : new Map();
		const scope = values && new Locals(outer, values);
		return scope && holds(answer.when, scope) ? scope : undefined;
	}

	function refuse(found: Recognized | undefined, scope: Scope): void {
		const pattern = found?.step.replies.find(({ error }) => error) ?? program.errors[0];
		if (script.errorReply) say(script.errorReply, scope);
		else if (pattern) sayLike(pattern, scope);
		else host.reply(toBytes(framed('ERROR', framing)));
	}

	const reviewTimers = createTimers(host, script.timed, state, ({ sets, replies }) => {
		assign(sets, state);
		for (const { format, after } of replies)
			say(format, withValue(state, REQUEST, string('')), after);
	});

	assign(script.state, state);
	return {
		connected() {
			login = setup.link.kind === 'tcp' && !script.greeting ? [...program.login] : [];
			const greeting = script.greeting;
			const bytes =
				greeting && setup.link.kind === 'tcp' && orNothing(() => render(greeting, state));
			if (bytes) host.reply(toBytes(bytes));
			promptLogin();
			reviewTimers([]);
		},

		receive(bytes) {
			const request = toByteString(bytes);
			const body = String(unwrap?.(request)?.get(BODY)?.value ?? request);
			const found = recognize(body);
			if (login.length > 0 && continueLogin(request, found !== undefined)) return;
			lastCommand = found?.command.command.name ?? lastCommand;
			const outer = withValue(state, REQUEST, string(request));
			if (host.mode === 'error' && found) return refuse(found, outer);

			let scope: Scope = new Locals(outer, found?.values);
			for (const answer of script.answers) {
				const own = scopeFor(answer, body, found, outer);
				if (!own) continue;
				assign(answer.sets, own);
				reviewTimers(answer.sets.map(({ name }) => nameKey(name)));
				for (const { format, after } of answer.replies) say(format, own, after);
				if (answer.replies.length > 0) return;
				scope = own;
				break;
			}
			const replies =
				found?.step.replies.filter(({ error, when }) => !error && (!when || holds(when, scope))) ??
				[];
			for (const line of replies.filter(({ more }) => more)) sayLike(line, scope);
			sayLike(
				replies.find(({ more }) => !more),
				scope
			);
		},

		state() {
			const shown = script.state.map(({ name }) => {
				const text = asText(state.values.get(nameKey(name)) ?? string(''), host);
				return [name, /[\0-\x1f]/.test(text) ? formatLiteral(text) : decodeUtf8(text)];
			});
			return Object.fromEntries(lastCommand ? [...shown, ['Last command', lastCommand]] : shown);
		}
	};
}
