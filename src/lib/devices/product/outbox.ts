import { toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import { problemFrom } from '$lib/text/problem';
import type { DriverHost } from '../contract';
import type { Request, RequestQueue } from '../kit/request-queue';
import type { Operand } from '../kit/rules';
import type { ProductCommand, Step } from './command';
import type { EchoWatch } from './echo';
import { string } from './expression/operands';
import { render } from './format';
import type { Framing } from './framing';
import { holds, orNothing, type Incoming } from './incoming';
import { runOperations } from './operations';
import { BODY, type Program } from './program';
import { Locals, withValue, type DeviceScope } from './scope';
import { ERROR } from './variables';

/** One run of a command. Message Out is one with no steps. */
export interface Exchange extends Request {
	scope: Locals;
	/** Those that are still to come after the present one. */
	steps: Step[];
	awaited: Incoming[];
}

/** What the parts of one running device share. */
export interface Session {
	host: DriverHost;
	program: Program;
	framing: Framing;
	scope: DeviceScope;
	queue: RequestQueue<Exchange>;
	echo: EchoWatch;
	/** The link carries whole messages, so nothing on the way echoes them. */
	datagrams: boolean;
}

/** Queues a product's commands, and turns them into bytes. */
export class Outbox {
	/** The exchange whose latest bytes leave only at the end of this frame. */
	leaving: Exchange | undefined;

	constructor(
		private readonly session: Session,
		private readonly onAwait: () => void
	) {}

	/** Polls would flood the log, so they show in it only while the device is failing. */
	get pollingQuietly(): boolean {
		return this.session.queue.current?.background === true && !this.session.host.getVariable(ERROR);
	}

	sendRaw(bytes: Uint8Array): void {
		const idle = { scope: this.session.scope, steps: [], awaited: [], timeout: 0, retries: 0 };
		this.session.queue.add({
			...idle,
			name: 'Message Out',
			send: () => {
				this.expectEcho(toByteString(bytes));
				this.session.host.send(bytes);
			}
		});
	}

	send(bytes: ByteString): void {
		if (bytes) this.session.host.send(toBytes(bytes), this.pollingQuietly ? null : undefined);
	}

	private expectEcho(bytes: ByteString): void {
		if (!this.session.datagrams) this.session.echo.sent(bytes);
	}

	request(found: ProductCommand, values: Map<string, Operand>, more: Partial<Request>): void {
		const scope = new Locals(this.session.scope, values);
		let prepared = false;
		const exchange: Exchange = {
			name: found.command.name,
			command: this.session.program.commands.indexOf(found),
			timeout: found.timeout,
			retries: found.retries,
			scope,
			steps: [],
			awaited: [],
			send: () =>
				this.guard(exchange, () => {
					if (!prepared) this.session.scope.store(runOperations(found.operations, scope));
					prepared = true;
					exchange.steps = [...found.steps];
					if (!this.nextStep(exchange)) this.session.queue.release(true);
				}),
			...more
		};
		this.session.queue.add(exchange);
	}

	/** A fault in an expression ends the command, but it is no fault of the device. */
	guard(exchange: Exchange, action: () => void): void {
		try {
			action();
		} catch (error) {
			this.session.host.log(
				'error',
				`${exchange.name} was not sent. ${problemFrom(error).message}`
			);
			this.session.queue.release(false);
		}
	}

	/** Sends until there is a reply to wait for; false when the command is complete. */
	nextStep(exchange: Exchange): boolean {
		for (let step = exchange.steps.shift(); step; step = exchange.steps.shift()) {
			this.sendStep(step, exchange.scope);
			if (step.send.length > 0) this.leaving = exchange;
			exchange.awaited = step.replies.filter(({ when }) => holds(when, exchange.scope));
			if (exchange.awaited.length === 0) continue;
			this.session.echo.awaitReply();
			this.onAwait();
			const limits = exchange.awaited.flatMap(({ timeout, more }) => (more ? [] : (timeout ?? [])));
			if (limits.length > 0) exchange.timeout = Math.max(1, ...limits);
			return true;
		}
		return false;
	}

	sendStep({ send }: Step, scope: Locals): void {
		const { wrap } = this.session.program;
		for (const { when, operations, format } of send) {
			if (!holds(when, scope)) continue;
			this.session.scope.store(runOperations(operations, scope));
			const body = render(format, scope);
			const bytes = wrap ? render(wrap, withValue(this.session.scope, BODY, string(body))) : body;
			this.expectEcho(bytes);
			this.send(bytes);
		}
	}

	/** For last words: past the queue, and with no wait for a reply. */
	sendAtOnce({ operations, steps }: ProductCommand, values: Map<string, Operand>): void {
		const scope = new Locals(this.session.scope, values);
		orNothing(() => {
			runOperations(operations, scope);
			for (const step of steps) this.sendStep(step, scope);
		});
	}
}
