import type { ByteString } from '$lib/text/bytes';
import type { DriverHost } from '../contract';
import { asBoolean, asText, string } from './expression/operands';
import type { Expression, Scope } from './expression/parse';
import { orNothing, WHOLE_MESSAGE } from './incoming';
import { withValue } from './scope';

interface Accepted {
	name: string;
	command?: number;
}

/** The message that ends a job can be lost, so a ticket does not last. */
const LONGEST_SECONDS = 60;
const MOST_TICKETS = 64;

/** Commands that a device has accepted and is still carrying out, so that a later error names the right one. */
export class Tickets {
	private readonly open = new Map<ByteString, Accepted & { until: number }>();

	constructor(
		private readonly host: DriverHost,
		private readonly scope: Scope,
		private readonly ticket: Expression | undefined
	) {}

	issue(reply: ByteString, { name, command }: Accepted): void {
		const key = this.keyOf(reply);
		if (!key) return;
		if (this.open.size >= MOST_TICKETS) this.open.clear();
		const until = this.host.frame + LONGEST_SECONDS * this.host.rate.nominal;
		this.open.set(key, { name, command, until });
	}

	/** Closes the ticket that this message bears, and gives its command. */
	redeem(message: ByteString): Accepted | undefined {
		const key = this.keyOf(message);
		const accepted = this.open.get(key);
		this.open.delete(key);
		return accepted && accepted.until >= this.host.frame ? accepted : undefined;
	}

	private keyOf(message: ByteString): ByteString {
		const { ticket, scope } = this;
		if (!ticket) return '';
		const value = orNothing(() =>
			ticket.evaluate(withValue(scope, WHOLE_MESSAGE, string(message)))
		);
		return value && asBoolean(value) ? asText(value, scope) : '';
	}
}
