import type { ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { problemFrom, quote } from '$lib/text/problem';
import { string } from './expression/operands';
import { holds, readMessage, WHOLE_MESSAGE, type Incoming, type Reading } from './incoming';
import { runOperations } from './operations';
import type { Outbox, Session } from './outbox';
import type { Pattern } from './pattern';
import type { PointSync } from './point-sync';
import { Locals, withValue } from './scope';
import type { Listener, Message } from './stream';

const shown = (bytes: ByteString) => quote(formatLiteral(bytes).slice(1, -1));

/** Decides what each message from a device is: a reply, an error, news, or unknown. */
export class Inbox implements Listener {
	constructor(
		private readonly session: Session,
		private readonly outbox: Outbox,
		private readonly points: PointSync
	) {}

	patterns(): Pattern[] {
		return [...this.expected(), ...this.unsolicited()].map(({ pattern }) => pattern);
	}

	awaitsReply(): boolean {
		return this.session.queue.current !== undefined;
	}

	isValid(whole: ByteString): boolean {
		return holds(
			this.session.framing.check,
			withValue(this.session.scope, WHOLE_MESSAGE, string(whole))
		);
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
		const first = current.awaited.filter(({ error, pattern }) => error || pattern.literal);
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
		if (incoming.error) {
			const cause = [incoming.description, shown(message.text)].filter(Boolean).join(': ');
			if (exchange) this.session.queue.fail('refused', `was refused: ${cause}.`);
			else this.session.host.fault('refused', `The device reported an error: ${cause}.`);
		} else if (exchange && incoming.more) this.session.queue.extend(incoming.timeout);
		else if (exchange) {
			this.outbox.guard(exchange, () => {
				if (this.outbox.nextStep(exchange)) return this.session.queue.extend();
				this.session.host.message(exchange.name);
				this.session.queue.succeed();
			});
		}
		return true;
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
		if (this.session.queue.current)
			this.session.queue.current.heard = shown(this.session.scope.withoutSecrets(text));
		this.session.host.text(text);
	}
}
