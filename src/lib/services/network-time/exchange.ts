import type { OpenLink } from '$lib/devices/link';
import { answersRequest, SNTP_PORT, splitServer } from './sntp';

export interface SntpAnswer {
	reply: Uint8Array;
	/** Milliseconds from the request to its reply, without the time to look the server up. */
	waited: number;
}

const PATIENCE = 5000;

/** Sends one request, and waits for the reply to it. */
export async function exchangeSntp(
	openLink: OpenLink,
	server: string,
	request: Uint8Array
): Promise<SntpAnswer> {
	const { host, port } = splitServer(server, SNTP_PORT);
	let heard: ((bytes: Uint8Array) => void) | undefined;
	const link = await openLink(
		{ kind: 'udp', host, remotePort: port },
		{ data: (bytes) => heard?.(bytes), closed: () => {}, lineError: () => {} }
	);
	let timer: ReturnType<typeof setTimeout> | undefined;
	try {
		return await new Promise((resolve, reject) => {
			const sent = performance.now();
			timer = setTimeout(() => reject(new Error('The server does not answer.')), PATIENCE);
			heard = (reply) => {
				if (answersRequest(reply, request)) resolve({ reply, waited: performance.now() - sent });
			};
			link.send(request);
		});
	} finally {
		clearTimeout(timer);
		void link.close();
	}
}
