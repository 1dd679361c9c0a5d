/** One hang-up after an exchange may be chance. */
const HABIT = 2;

/** Learns whether a peer hangs up after each exchange, so that no request is sent into a closing connection. */
export class HangUps {
	private endedAt = -Infinity;
	private count = 0;
	/** On the present connection. */
	private exchanges = 0;

	/** A hang-up within `window` frames of an exchange belongs to it. */
	constructor(private readonly window: number) {}

	get habitual(): boolean {
		return this.count >= HABIT;
	}

	/** The frame before which the next request should not use this connection. */
	get waitUntil(): number {
		return this.habitual ? this.endedAt + this.window : 0;
	}

	exchanged(frame: number): void {
		this.endedAt = frame;
		if (++this.exchanges > 1) this.forget();
	}

	/** Whether the connection was lost just after its only exchange. */
	lost(frame: number): boolean {
		const followed = this.exchanges === 1 && frame <= this.endedAt + this.window;
		if (followed) this.count++;
		else if (this.exchanges > 0) this.forget();
		this.exchanges = 0;
		this.endedAt = -Infinity;
		return followed;
	}

	forget(): void {
		this.count = 0;
	}
}
