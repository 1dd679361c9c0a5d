import type { ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { nameKey } from '$lib/text/names';
import { problemFrom, quote } from '$lib/text/problem';
import { secondsToFrames } from '../kit/duration';
import { asNumber, string } from './expression/operands';
import {
	holds,
	orNothing,
	readMessage,
	WHOLE_MESSAGE,
	type Incoming,
	type Reading
} from './incoming';
import { lockedFor } from './login';
import { runOperations } from './operations';
import type { Exchange, Outbox, Session } from './outbox';
import type { Pattern } from './pattern';
import type { PointSync } from './point-sync';
import { Locals, withValue } from './scope';
import type { Listener, Message } from './stream';
import { Tickets } from './tickets';

/** The variable that says how long to keep trying a command that the device is too busy for. */
const HOLD_SECONDS = nameKey('HoldSeconds');

const shown = (bytes: ByteString) => quote(formatLiteral(bytes).slice(1, -1));

/** Decides what each message from a device is: a reply, an error, news, or unknown. */
export class Inbox implements Listener {
	/** The last answer that the device gave to a command was a refusal. */
	wasRefused = false;
	private readonly tickets: Tickets;

	constructor(
		private readonly session: Session,
		private readonly outbox: Outbox,
		private readonly points: PointSync
	) {
		this.tickets = new Tickets(session.host, session.scope, session.program.ticket);
	}

	patterns(): Pattern[] {
		return [...this.expected(), ...this.unsolicited()].map(({ pattern }) => pattern);
	}

	awaitsReply(): boolean {
		return this.session.queue.current !== undefined;
	}

	awaitsPoll(): boolean {
		return this.session.queue.current?.lenient === true;
	}

	isValid(whole: ByteString): boolean {
		return holds(
			this.session.framing.check,
			withValue(this.session.scope, WHOLE_MESSAGE, string(whole))
		);
	}

	taker(message: Message): Incoming | undefined {
		const scope = this.session.queue.current?.scope ?? this.session.scope;
		return readMessage([...this.expected(), ...this.unsolicited()], message, scope)?.incoming;
	}

	recognize(message: Message): boolean {
		return this.takeReply(message) || this.takeUnsolicited(message);
	}

	hasNews(bytes: ByteString): boolean {
		return this.unsolicited().some(({ pattern }) => pattern.regexp.run(bytes, 'find'));
	}

	/** Error messages come before any reply whose pattern may be loose enough to take one. */
	private expected(): Incoming[] {
		const { current } = this.session.queue;
		if (!current) return this.session.program.errors;
		const first = current.awaited.filter(
			({ error, first, pattern }) => error || first || pattern.literal
		);
		return [...new Set([...first, ...this.session.program.errors, ...current.awaited])];
	}

	private unsolicited(): Incoming[] {
		return this.session.program.unsolicited.flatMap(({ steps }) => steps[0]?.replies ?? []);
	}

	private takeReply(message: Message): boolean {
		const { current } = this.session.queue;
		const scope = current?.scope ?? new Locals(this.session.scope);
		const reading = readMessage(this.expected(), message, scope);
		if (!reading) return false;
		const { incoming } = reading;
		// What comes before its request has left is read, but the request still awaits an answer.
		const exchange = current === this.outbox.leaving ? undefined : current;
		if (!exchange && !incoming.error && this.takeUnsolicited(message)) return true;

		this.accept(reading, scope);
		if (incoming.error) this.takeError(reading, message, exchange);
		else if (exchange && incoming.more) this.session.queue.extend(incoming.timeout);
		else if (exchange) {
			this.wasRefused = false;
			this.session.echo.answered();
			this.tickets.issue(message.whole, exchange);
			this.outbox.guard(exchange, () => {
				if (this.outbox.nextStep(exchange)) return this.session.queue.extend();
				this.session.host.message(exchange.name);
				this.session.queue.succeed();
			});
		}
		return true;
	}

	private takeError(reading: Reading, message: Message, exchange: Exchange | undefined): void {
		const { host, queue, scope } = this.session;
		const { incoming } = reading;
		const cause = [incoming.description, shown(message.text)].filter(Boolean).join(': ');
		const earlier = this.tickets.redeem(message.whole);
		this.wasRefused = true;
		if (incoming.means === 'login') {
			if (queue.ready) queue.refuseLogin(`${cause}.`, lockedFor(reading));
		} else if (earlier) {
			const text = `${earlier.name} was accepted, and then failed: ${cause}.`;
			host.fault('refused', text, earlier.command);
		} else if (!exchange) host.fault('refused', `The device reported an error: ${cause}.`);
		else if (incoming.means === 'busy') {
			const seconds = orNothing(() => asNumber(scope.get(HOLD_SECONDS))) ?? 0;
			queue.hold(`was refused: ${cause}.`, secondsToFrames(seconds, host.rate));
		} else {
			if (incoming.means === 'fault') exchange.lenient = false;
			queue.fail('refused', `was refused: ${cause}.`);
		}
	}

	private takeUnsolicited(message: Message): boolean {
		for (const { command, operations, steps } of this.session.program.unsolicited) {
			const scope = new Locals(this.session.scope);
			try {
				const fills = runOperations(operations, scope);
				const offered = steps[0]?.replies.filter(({ when }) => holds(when, scope)) ?? [];
				const reading = readMessage(offered, message, scope);
				if (!reading) continue;
				this.session.scope.store(fills);
				this.tickets.redeem(message.whole);
				this.accept(reading, scope);
				this.session.host.message(command.name);
				if (reading.incoming.error)
					this.session.host.fault('refused', `The device reported ${command.name}.`);
				for (const step of steps.slice(1)) this.outbox.sendStep(step, scope);
			} catch (error) {
				this.session.host.fault('unsolicited', `${command.name}: ${problemFrom(error).message}`);
			}
			return true;
		}
		return false;
	}

	private accept({ incoming, values, fills }: Reading, scope: Locals): void {
		this.session.scope.store(fills);
		for (const [key, value] of values) scope.values.set(key, value);
		this.points.report(incoming, scope);
		if (incoming.name) this.session.host.message(incoming.name);
	}

	unknown({ text }: Message): void {
		if (!text) return;
		this.session.queue.unexpected(shown(this.session.scope.withoutSecrets(text)));
		this.session.host.text(text);
	}

	unfinished(message: Message): boolean {
		const { queue, scope } = this.session;
		// Noise, as from a wrong baud rate, is no answer.
		if (!/^[ -~\s]*\w[ -~\s]*$/.test(message.text)) return false;
		if (this.isValid(message.whole) && this.takeReply(message)) return true;
		queue.unexpected(shown(scope.withoutSecrets(message.text)));
		return false;
	}
}
