export interface Request {
	/** For messages: the command's name. */
	name: string;
	/** Its index in the device's `commands`. */
	command?: number;
	/** Frames to wait for the reply; 0 when there is none. */
	timeout: number;
	retries: number;
	/** A poll: it lets other requests go first, and a failure is logged only once in a row. */
	background?: boolean;
	/** A poll that the device may not know. Refusing or ignoring it is noted once, and is no fault. */
	lenient?: boolean;
	/** The state that it sets; by default, its name. A later one that is accepted ends its hold. */
	sets?: string;
	/** Frames of quiet after it, where that is more than the device's usual gap. */
	gap?: number;
	/** Puts it on the wire. Called again for each retry. */
	send(): void;
	/** Called exactly once. */
	done?(succeeded: boolean): void;
	/** What came in place of a valid reply, for the message at its time-out. */
	heard?: string;
}

/** A request, and what has become of it so far. */
export interface Entry<R> {
	request: R;
	retriesLeft: number;
	/** When it was added, or last sent. */
	since: number;
	/** When something came that was not its reply. */
	oddAt?: number;
	/** Since the device first said that it was not ready: the last frame in which to try again. */
	heldUntil?: number;
	/** It has been sent again once, after it crossed a hang-up. */
	crossed?: boolean;
	cancelled?: boolean;
}
