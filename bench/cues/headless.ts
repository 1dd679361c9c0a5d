import { join } from 'node:path';
import { folderWith, startHost } from '../../tests/support/cli.js';
import { busySequences, cueScript } from './script';
import { recordCues, timingOf, type Timing } from './timing';
import { withWire } from './yardsticks';

/** Times the cue train from `cuewright run`. The options are as for `timeBrowserCues`, and `args` are the command's. */
export function timeHeadlessCues({
	more = '',
	busy = 0,
	files = {},
	args = [] as string[]
} = {}): Promise<Timing> {
	return withWire(async (wire) => {
		const card = folderWith({
			'cues.ami': cueScript(busySequences(busy) + more, { autostart: true }),
			...files
		});
		const arrivals = recordCues(wire);
		const host = await startHost([
			'run',
			join(card, 'cues.ami'),
			'--port',
			'0',
			'--udp',
			'0',
			'--serial',
			`serial1=${wire.path}`,
			...args
		]);
		try {
			return timingOf(await arrivals);
		} finally {
			await host.stop();
		}
	});
}
