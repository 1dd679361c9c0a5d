import { toBytes, toByteString } from '$lib/text/bytes';
import type { Probe } from './api';
import { openSerialLink, type LineSettings, type Port } from './serial-link';

/** Opening its port restarts an Arduino, which is then deaf for up to 3 s. So it is asked again. */
const ASK_AGAIN_AT = [1000, 2000, 3000, 4000];
const LONGEST_WAIT = 5000;
const MOST_HEARD = 4096;

/** Whether the device behind this port gives the probe's answer. */
export async function answersProbe(port: Port, line: LineSettings, probe: Probe): Promise<boolean> {
	let heard = '';
	let settle: (answered: boolean) => void = () => {};
	const answered = new Promise<boolean>((resolve) => (settle = resolve));
	const link = await openSerialLink(port, line, {
		data(bytes) {
			heard = (heard + toByteString(bytes)).slice(-MOST_HEARD);
			if (heard.includes(probe.expect)) settle(true);
		},
		closed: () => settle(false),
		lineError: () => {}
	}).catch(() => undefined);
	if (!link) return false;

	const ask = () => link.send(toBytes(probe.send));
	ask();
	const timers = [
		...ASK_AGAIN_AT.map((time) => setTimeout(ask, time)),
		setTimeout(() => settle(false), LONGEST_WAIT)
	];
	const result = await answered;
	timers.forEach(clearTimeout);
	await link.close();
	return result;
}
