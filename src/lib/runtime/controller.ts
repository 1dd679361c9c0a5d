import type { CoreCalls, CoreTopics } from './api';

/** Each role may do all that those before it may. */
export const ROLES = ['operator', 'scheduler', 'administrator'] as const;
export type Role = (typeof ROLES)[number];

export function mayActAs(role: Role, needed: Role): boolean {
	return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

/** Who is on the other end of one connection. The object's identity is the connection's. */
export interface Caller {
	role: Role;
	/** For the log: `editor`, `kiosk at 127.0.0.1`. */
	name: string;
	/** It reaches a browser's show through `cuewright serve`. */
	relayed?: boolean;
}

// A service adds its own calls and topics to these by module augmentation, in its `api.ts`.
// Inputs, outputs and topic values are plain JSON, since they may cross a WebSocket.

// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Calls extends CoreCalls {}
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Topics extends CoreTopics {}

export type CallName = keyof Calls;
export type CallInput<Name extends CallName> = Calls[Name]['input'];
export type CallOutput<Name extends CallName> = Calls[Name]['output'];

/** A show controller as every screen sees it: in this browser's worker, or across a socket or cable. */
export interface Controller {
	/** Rejects with a message for the user. */
	call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>>;
	/** The listener hears the present value, then changes. Returns a function that stops it. */
	watch<Name extends keyof Topics>(
		topic: Name,
		listener: (value: Topics[Name]) => void
	): () => void;
}
