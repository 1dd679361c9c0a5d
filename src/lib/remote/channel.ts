/** A two-way pipe of JSON values. */
export interface Channel {
	/** Never waits and never throws. */
	send(message: unknown): void;
	onMessage(listener: (message: unknown) => void): unknown;
	/** Heard once, whichever end closed it. */
	onClose(listener: (reason: string) => void): unknown;
	close(reason?: string): void;
}

export const CLOSED = 'The connection was closed.';
