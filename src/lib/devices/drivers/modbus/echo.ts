import type { ByteString } from '$lib/text/bytes';
import type { Cut } from '../../kit/framing';
import { FUNCTION } from './pdu';

/**
 * Many RS-485 adapters hear what they send. The reply to functions 5 and 6 is a copy of the request,
 * so whether this one does is learned from the other functions.
 */
export class Echo {
	private request: ByteString = '';
	private skipped = false;
	private learned: boolean | undefined;

	constructor(private readonly forced?: boolean) {}

	/** Nothing while it is not known. */
	get echoes(): boolean | undefined {
		return this.forced ?? this.learned;
	}

	get isAmbiguous(): boolean {
		const code = this.request.charCodeAt(1);
		return code === FUNCTION.writeCoil || code === FUNCTION.writeRegister;
	}

	sent(request: ByteString): void {
		this.request = request;
		this.skipped = false;
	}

	/** `reply` is what the buffer would be cut as, if it held no echo. */
	cut(buffer: ByteString, reply: Cut): Cut {
		const { request, echoes } = this;
		if (!request || this.skipped || echoes === false) return reply;
		if (this.isAmbiguous && !echoes) return reply;
		if (buffer.startsWith(request)) {
			this.skipped = this.learned = true;
			return { skip: request.length };
		}
		const isWhole = reply && 'message' in reply && !echoes;
		return request.startsWith(buffer) && !isWhole ? undefined : reply;
	}

	replied(): void {
		if (!this.skipped && !this.isAmbiguous) this.learned = false;
	}

	/** A second answer came to one request, so the first was its echo. */
	answeredTwice(): void {
		this.learned = true;
	}

	/** Another adapter may have been plugged in. */
	reset(): void {
		this.request = '';
		this.learned = undefined;
	}
}
