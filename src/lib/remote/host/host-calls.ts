import type { Call, NoInput } from '$lib/runtime/api';
import type { Role } from '$lib/runtime/controller';
import type { ByteString } from '$lib/text/bytes';
import { hostUrl } from './discovery';
import { HOST_SILENT } from './socket';

export interface TokenInfo {
	name: string;
	role: Role;
	/** Milliseconds since 1970. */
	created: number;
}

export interface AccessSummary {
	logins: { role: Role; hasPassword: boolean; sessions: number }[];
	tokens: TokenInfo[];
}

export interface Probe {
	kind: 'tcp' | 'udp';
	port: number;
	tls?: boolean;
	/** A harmless query. A UDP device cannot be found without one. */
	message: ByteString;
}

export interface ProbeResult {
	host: string;
	found: boolean;
	/** Why it was not found. */
	reason: string;
	reply: ByteString;
	milliseconds: number;
}

/** What a page asks of the host itself, whether or not it has a show. */
export interface HostCalls {
	login: Call<{ user: string; password: string }, { role: Role }>;
	logout: Call;
	'access.read': Call<NoInput, AccessSummary>;
	/** `null` closes the role to logins. */
	'password.set': Call<{ role: Role; password: string | null }>;
	/** This is the only time that the token is shown. */
	'token.create': Call<{ name: string; role: Role }, { token: string }>;
	'token.revoke': Call<{ name: string }>;
	'device.test': Call<Probe & { host: string }, ProbeResult>;
	'device.search': Call<Probe & { range: string }, { searched: number; found: ProbeResult[] }>;
}

/** Rejects with a message for the user. */
export async function callHost<Name extends keyof HostCalls>(
	name: Name,
	input: HostCalls[Name]['input']
): Promise<HostCalls[Name]['output']> {
	const response = await fetch(hostUrl(`_host/call/${name}`), {
		method: 'POST',
		headers: { 'content-type': 'application/json' },
		body: JSON.stringify(input)
	}).catch(() => undefined);
	const answer = await response?.json().catch(() => undefined);
	if (response?.ok) return answer;
	throw new Error(answer?.error ?? HOST_SILENT);
}
