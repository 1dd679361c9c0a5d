import type { AcceptPeer, Access } from '$lib/v-series/peer';

export interface CommandPort {
	/** For the Ready line: `udp 127.0.0.1:2637`. */
	name: string;
	close(): Promise<void>;
}

export interface Listening {
	address: string;
	admit(sender: string): Access | undefined;
	accept: AcceptPeer;
	warn(text: string): void;
}
