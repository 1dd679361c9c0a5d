import type { ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { problemFrom, quote } from '$lib/text/problem';
import type { DriverHost } from '../contract';
import { LONGEST_MESSAGE } from '../kit/framing';
import type { Timer, Timers } from '../kit/timers';
import { asInteger } from './expression/operands';
import { render } from './format';
import { holds, orNothing, readMatch, type Incoming, type Reading } from './incoming';
import type { Outgoing } from './message';
import { runOperations } from './operations';
import type { Program } from './program';
import { Locals, type DeviceScope } from './scope';

const LONGEST_LOCK_SECONDS = 3600;

export interface LoginEvents {
	send(bytes: ByteString): void;
	/** `rest` came after the last message of the login. */
	succeeded(rest: ByteString, answered: boolean): void;
	failed(cause: string): void;
	/** The device would not have the password, and may be locked for so many seconds. */
	refused(cause: string, seconds: number): void;
}

/** How long a device that refused a login says that it stays locked: its capture `seconds`. */
export function lockedFor({ values }: Reading): number {
	const seconds = values.get('seconds');
	const stated = seconds && orNothing(() => asInteger(seconds));
	return stated ? Math.min(stated + 1, LONGEST_LOCK_SECONDS) : 0;
}

/** Plays a protocol's set-up messages on each new connection. Prompts have no line end, so it searches. */
export class Login {
	private remaining: (Incoming | Outgoing)[] = [];
	private scope: Locals;
	private buffer = '';
	/** What we sent last, and how much of the buffer was there before it. */
	private asked: { text: ByteString; before: number } | undefined;
	private answered = false;
	private password: 'unread' | 'read' | 'sent' = 'unread';
	/** Connections in a row that the device ended, in silence, upon our password. */
	private hangUps = 0;
	private readonly timer: Timer;

	constructor(
		private readonly host: DriverHost,
		timers: Timers,
		private readonly device: DeviceScope,
		private readonly program: Program,
		private readonly events: LoginEvents
	) {
		this.scope = new Locals(device);
		this.timer = timers.create(() => this.timedOut());
	}

	get active(): boolean {
		return this.remaining.length > 0;
	}

	start(): void {
		this.remaining = [...this.program.login];
		this.answered = false;
		this.password = 'unread';
		const { rate, zone } = this.device;
		this.scope = new Locals({ rate, zone, get: (key) => this.read(key) });
		this.buffer = '';
		this.asked = undefined;
		this.proceed();
	}

	/** The link has changed. Many devices refuse a password by hanging up. */
	interrupt(): void {
		const refused = this.active && this.password === 'sent';
		if (refused && (this.said() || ++this.hangUps > 1)) this.fail('as expected, and hung up', true);
		this.stop();
	}

	private read(key: string) {
		const operand = this.device.get(key);
		if (this.password === 'unread' && this.device.isSecret(key) && operand.value !== '')
			this.password = 'read';
		return operand;
	}

	private stop(): void {
		this.remaining = [];
		this.timer.clear();
	}

	receive(bytes: ByteString): void {
		this.buffer = (this.buffer + bytes).slice(-LONGEST_MESSAGE);
		const [awaited] = this.remaining;
		if (awaited && 'pattern' in awaited && this.find(awaited)) this.proceed();
	}

	private proceed(): void {
		for (let next = this.remaining[0]; next; next = this.remaining[0]) {
			if (!holds(next.when, this.scope)) this.remaining.shift();
			else if ('pattern' in next) {
				this.timer.at(this.host.frame + (next.timeout ?? this.program.timeout));
				if (!this.find(next)) return;
			} else if (!this.send(next)) return;
		}
		this.stop();
		this.hangUps = 0;
		this.events.succeeded(this.buffer, this.answered);
	}

	private timedOut(): void {
		const [awaited] = this.remaining;
		if (!awaited || !('pattern' in awaited) || !awaited.optional) return this.fail('in time');
		this.remaining.shift();
		this.buffer = '';
		this.asked = undefined;
		this.proceed();
	}

	private send({ operations, format }: Outgoing): boolean {
		try {
			this.device.store(runOperations(operations, this.scope));
			const bytes = render(format, this.scope);
			this.events.send(bytes);
			if (this.password === 'read') this.password = 'sent';
			this.asked = { text: bytes.trim(), before: this.buffer.length };
			this.remaining.shift();
			return true;
		} catch (error) {
			this.stop();
			this.events.failed(problemFrom(error).message);
			return false;
		}
	}

	private find(awaited: Incoming): boolean {
		const { reading, whole } = this.search(awaited);
		if (!reading) {
			if (!this.findRefusal() && this.wasContradicted(awaited)) this.fail('as expected');
			return false;
		}
		this.answered = true;
		if (this.password === 'sent') this.password = 'unread';
		this.device.store(reading.fills);
		for (const [key, value] of reading.values) this.scope.values.set(key, value);
		this.remaining.shift();
		this.buffer = this.buffer.slice(whole.length);
		// The rest of the last line is not a message of its own.
		if (!this.active && /[ -~]$/.test(whole))
			this.buffer = this.buffer.replace(/^[ -~]*\r?\n?/, '');
		this.asked = undefined;
		return true;
	}

	private search(incoming: Incoming) {
		const match = incoming.pattern.regexp.run(this.buffer, 'find');
		const whole = this.buffer.slice(0, match?.end);
		return { whole, reading: match && readMatch(incoming, match, whole, this.scope) };
	}

	private findRefusal(): boolean {
		const refusals = this.program.errors.filter(({ means }) => means === 'login');
		const [reading] = refusals.flatMap((error) => this.search(error).reading ?? []);
		if (!reading) return false;
		this.stop();
		const cause = reading.incoming.description || `The device sent ${quote(this.said())}`;
		this.events.refused(cause.replace(/\.?$/, '.'), lockedFor(reading));
		return true;
	}

	/** A greeting may run to any length, but an answer to us is the next line that is not our echo. */
	private wasContradicted({ skipOtherLines, optional, pattern }: Incoming): boolean {
		const { asked } = this;
		if (!asked || skipOtherLines || optional || pattern.spansLines) return false;
		const lines = this.buffer
			.slice(asked.before)
			.split(/[\r\n]/)
			.slice(0, -1);
		return lines.some((line) => /[a-z\d]/i.test(line) && line.trim() !== asked.text);
	}

	private said(): string {
		const heard = this.device.withoutSecrets(this.buffer.trim());
		return heard && formatLiteral(heard).slice(1, -1);
	}

	/** Any other answer to a password is a refusal. Silence is not. */
	private fail(how: string, refused = this.password === 'sent' && this.said() !== ''): void {
		const said = this.said();
		const cause = `The device did not answer ${how}.${said ? ` It sent ${quote(said)}.` : ''}`;
		this.stop();
		if (refused) this.events.refused(`${cause} Check the password.`, 0);
		else this.events.failed(cause);
	}
}
