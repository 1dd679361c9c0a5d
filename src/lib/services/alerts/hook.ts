import { decodeReply, encodeRequest, type Header } from '$lib/devices/drivers/http/message';
import type { Link } from '$lib/devices/link';
import type { Core } from '$lib/runtime/core';
import { encodeUtf8 } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';

const PATIENCE = 20_000;

/** Posts JSON through the controller's own links, so that it works in a browser too, by the host. */
export async function postToHook(core: Core, address: string, value: object): Promise<void> {
	const url = new URL(address);
	const tls = url.protocol === 'https:';
	const host = url.hostname.replace(/^\[|\]$/g, '');
	const spec = {
		kind: 'http',
		host,
		remotePort: Number(url.port) || (tls ? 443 : 80),
		tls
	} as const;
	const headers: Header[] = [['Content-Type', 'application/json']];
	if (url.username) {
		const login = decodeURIComponent(`${url.username}:${url.password}`);
		headers.push(['Authorization', `Basic ${btoa(encodeUtf8(login))}`]);
	}
	const body = encodeUtf8(JSON.stringify(value));
	const request = encodeRequest({ method: 'POST', path: url.pathname + url.search, headers, body });

	let opening: Promise<Link> | undefined;
	let cancel = () => {};
	const answer = await new Promise<Uint8Array>((resolve, reject) => {
		const fail = (reason: string) => reject(new InputError(reason));
		cancel = core.platform.clock.after(PATIENCE, () => fail(`${url.host} did not answer.`));
		opening = core.openLink(spec, { data: resolve, closed: fail, lineError: fail });
		opening.then((link) => link.send(request), reject);
	}).finally(() => {
		cancel();
		opening?.then((link) => link.close()).catch(() => {});
	});
	const { status = 0, reason = '' } = decodeReply(answer) ?? {};
	if (status < 200 || status > 299) {
		throw new InputError(`${url.host} answered ${status} ${reason}. Check the hook's address.`);
	}
}
