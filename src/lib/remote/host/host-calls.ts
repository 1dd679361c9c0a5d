import type { MediaFile } from '$lib/media/files';
import type { Definitions } from '$lib/devices/modules/definitions';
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

/** A media file that is about to be sent. Its `digest` is `digestOf`'s. */
export interface MediaOffer {
	name: string;
	size: number;
	digest: string;
}

export interface ModuleInfo {
	id: string;
	version: string;
	make: string;
	model: string;
	keywords: string;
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
	'media.list': Call<NoInput, { files: MediaFile[] }>;
	/** Where to send the file from; `null` if the host has it. Refused if it will not fit. */
	'media.offer': Call<MediaOffer, { offset: number | null }>;
	'media.remove': Call<{ name: string }>;
	'screenKey.list': Call<NoInput, { keys: { screen: string; created: number }[] }>;
	/** This is the only time that the key is shown. */
	'screenKey.create': Call<{ screen: string }, { key: string }>;
	/** Ends all of that screen's keys. */
	'screenKey.revoke': Call<{ screen: string }>;
	/** Needs no login. `refusal` says why this browser, with this key, may not show the screen. */
	'screenKey.check': Call<{ screen: string; key: string }, { refusal: string }>;
	'module.list': Call<NoInput, ModuleInfo[]>;
	'module.remove': Call<{ id: string }>;
	/** With `live`, it asks that device's running module, if there is one. Otherwise no equipment is reached. */
	'module.describe': Call<
		{ id: string; device: string; settings: { name: string; value: string }[]; live: boolean },
		{ definitions: Definitions; live: boolean }
	>;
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
