import { isIP } from 'node:net';
import { resolveAddress } from '../network';

const LOOK_UP_MILLISECONDS = 2000;

/** UDP has no connection to lose, so a name is looked up again and again. Returns a function that stops that. */
export function followName(host: string, address: string, moved: (to: string) => void): () => void {
	if (isIP(host)) return () => {};
	let stopped = false;
	const timer = setTimeout(async () => {
		// A name that cannot be looked up for now keeps its last address.
		const found = await resolveAddress(host, address).catch(() => address);
		if (stopped) return;
		if (found === address) timer.refresh();
		else moved(found);
	}, LOOK_UP_MILLISECONDS).unref();
	return () => {
		stopped = true;
		clearTimeout(timer);
	};
}
