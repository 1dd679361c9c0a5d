import type { Role } from '$lib/runtime/controller';

/** What a host tells anyone who asks. */
export interface HostInfo {
	command: 'serve' | 'run';
	/** Whether a show can be reached through it now. */
	show: boolean;
	/** `null` until this browser has logged in. */
	role: Role | null;
	/** This browser is on the host's machine, and is the administrator without a login. */
	local: boolean;
	/** The roles that have a password. */
	logins: Role[];
	/** Origins at which other devices reach it. Empty on loopback, or before a login. */
	addresses: string[];
}

/** Built code lives under `_app`, in a page and a worker alike, so its address gives the app's root. */
export function hostUrl(path: string): URL {
	const here = import.meta.url;
	const end = here.lastIndexOf('/_app/');
	return new URL(path, end < 0 ? location.origin : here.slice(0, end + 1));
}

/**
 * `null` on a plain web server, which serves the `host.json` of the static build.
 * Rejects when nothing answers.
 */
export async function askHost(): Promise<HostInfo | null> {
	const response = await fetch(hostUrl('host.json'), {
		cache: 'no-store',
		signal: AbortSignal.timeout(10_000)
	});
	if (response.status >= 500) throw new Error(response.statusText);
	return response.ok ? response.json().catch(() => null) : null;
}

/** `null` when there is no host, or it does not answer. */
export function discoverHost(): Promise<HostInfo | null> {
	return askHost().catch(() => null);
}
