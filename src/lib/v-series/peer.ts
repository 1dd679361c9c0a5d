import type { Connection } from '$lib/runtime/service';
import type { ByteString } from '$lib/text/bytes';

/** What a peer may do besides running the show and reading its state. */
export interface Access {
	/** Change settings, the clock and the active script, and reboot. */
	settings: boolean;
	/** Send and fetch the card. */
	uploads: boolean;
}

export const FULL_ACCESS: Access = { settings: true, uploads: true };

/** Whoever sends commands: a serial port, a TCP connection, a UDP sender or a show test. */
export interface Peer {
	/** For the log: `UDP 127.0.0.1:50123`. */
	name: string;
	access: Access;
	/** A serial line's speed. Live Mode keeps within it, and `3@` before a command picks a unit. */
	baud?: number;
	/** Takes each reply, with its CR. */
	send(reply: ByteString): void;
	/** Takes what Live Mode sends unasked. Without it, `send` does. */
	notify?(message: ByteString): void;
	/** Reaches the controller's own calls, where its script can be edited in place. */
	connect?(): Connection;
	/** Stores a new administrator password, where there is a login to have one. */
	changePassword?(password: string): Promise<void>;
}

export interface PeerLine {
	receive(bytes: ByteString): void;
	close(): void;
}

export type AcceptPeer = (peer: Peer) => PeerLine;
