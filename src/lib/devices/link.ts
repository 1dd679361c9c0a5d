export interface SerialLinkSpec {
	kind: 'serial';
	/** `serial1`…: the script's name for the port. Which adapter that is, is the controller's setting. */
	port: string;
	baud: number;
	dataBits: 7 | 8;
	parity: 'none' | 'even' | 'odd';
	stopBits: 1 | 2;
}

/** A group has no link of its own. `gap` is the frames from one member to the next. */
export interface GroupLinkSpec {
	kind: 'group';
	members: string[];
	gap: number;
}

/** Where a device is, with every default filled in. Plain data. */
export type LinkSpec =
	| SerialLinkSpec
	| GroupLinkSpec
	| {
			kind: 'udp';
			host: string;
			remotePort: number;
			localPort?: number;
			/** It hears only that host and port, and is told when nothing listens there. */
			connected?: boolean;
			/** With no `localPort`: the port to send from, when that is free. */
			fromPort?: number;
	  }
	/** With a `fingerprint`, the SHA-256 of a certificate in hex, that certificate alone is trusted. */
	| {
			kind: 'tcp';
			host: string;
			remotePort: number;
			tls?: boolean;
			fingerprint?: string;
			/** The host speaks SSH there, and the link carries commands and their outcomes. */
			ssh?: boolean;
	  }
	| { kind: 'tcpServer'; localPort: number }
	| { kind: 'http'; host: string; remotePort: number; tls?: boolean; fingerprint?: string }
	/** Up while a page shows the screen. No bytes cross it. */
	/** A Companion module's process on the host. `name` is the device's. */
	| { kind: 'module'; module: string; name: string }
	| { kind: 'screen'; name: string }
	| { kind: 'midi'; port: string };

export interface LinkEvents {
	/** On `udp`, `http` and `midi` links each call is one whole message; otherwise any piece of a stream. */
	data(bytes: Uint8Array, peer?: number): void;
	/** A `tcpServer` link gives each connection a small number, which is free again after this. */
	peerLeft?(peer: number): void;
	/** The link has gone by itself; with `hungUp`, because the peer ended it. Not called after `close()`. */
	closed(reason: string, hungUp?: boolean): void;
	/** Bytes were lost, as in a framing error, but the link is still open. */
	lineError(reason: string): void;
	/** The far end seems dead, but the link stays open and keeps sending; '' when it is well again. */
	troubled?(reason: string): void;
	/** More is coming or going than the link can carry; '' when that is over. */
	strained?(reason: string): void;
}

/** An open byte pipe to a device. */
export interface Link {
	/** Never waits and never throws: a failure is reported as `closed`. */
	send(bytes: Uint8Array): void;
	/** Lets what was sent leave first. */
	close(): Promise<void>;
}

/** Tries once, and rejects with a message for the user. The runtime retries, with back-off. */
export type OpenLink = (spec: LinkSpec, events: LinkEvents) => Promise<Link>;

export function carriesWholeMessages(spec: LinkSpec): boolean {
	return spec.kind === 'tcp'
		? spec.ssh === true
		: ['udp', 'http', 'midi', 'module'].includes(spec.kind);
}
