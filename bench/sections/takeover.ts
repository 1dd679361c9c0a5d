import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '$lib/engine/random';
import { countingScript, listen, Unit, until } from '../../tests/unattended/pair';
import { FRAME } from '../cues/timing';
import { sized, type Section } from '../section';
import { ms, percentile } from '../statistics';

const KILLS = sized(20, 4);
const TIMEOUT = 250;
const WINDOW = TIMEOUT + 2 * FRAME;

export const section: Section = {
	title: 'Redundant takeover',
	order: 80,
	method:
		`Two \`cuewright run\` hosts on loopback, with \`TMS\` at ${TIMEOUT} ms, send a numbered UDP cue in every frame. The master ` +
		`is killed ${KILLS} times, at random points of the frame, and started again as the standby. The takeover runs from the kill to ` +
		"the standby's first cue.",
	async run() {
		const cues: { count: number; port: number; at: number }[] = [];
		const device = await listen((cue: Buffer, from: { port: number }) =>
			cues.push({ count: Number(cue), port: from.port, at: performance.now() })
		);
		const script = countingScript(device.address().port);
		let [master, standby] = [await Unit.create(script), await Unit.create(script)];
		await master.pairWith(standby.port, TIMEOUT);
		await standby.pairWith(master.port, TIMEOUT);
		await master.start();
		await sleep(1000);
		cues.length = 0;

		const random = seededRandom(1);
		const takeovers: number[] = [];
		let lostInside = 0;
		for (let kill = 0; kill < KILLS; kill++) {
			await standby.start();
			await sleep(1000 + (random() / 2 ** 32) * FRAME);
			const [killedAt, oldPort] = [performance.now(), cues.at(-1)?.port];
			await master.host.stop('SIGKILL');
			await until(() => cues.at(-1)?.port !== oldPort);
			const first = cues.findIndex(({ at, port }) => at > killedAt && port !== oldPort);
			takeovers.push(cues[first].at - killedAt);
			lostInside += Math.max(0, cues[first].count - cues[first - 1].count - 1);
			[master, standby] = [standby, master];
		}
		await master.host.stop();

		const distinct = new Set(cues.map(({ count }) => count)).size;
		const lostOutside = cues.at(-1).count - cues[0].count + 1 - distinct - lostInside;
		const doubled = cues.length - distinct;
		return {
			tables: [
				{
					columns: [
						'Takeover, median',
						'Takeover, longest',
						'Cues received',
						'Lost in a takeover',
						'Lost elsewhere',
						'Doubled'
					],
					rows: [
						[
							ms(percentile(takeovers, 0.5)),
							ms(percentile(takeovers, 1)),
							cues.length,
							lostInside,
							lostOutside,
							doubled
						]
					]
				}
			],
			targets: [
				{
					target: `every takeover within \`TMS\` plus two frames, ${ms(WINDOW)}`,
					met: percentile(takeovers, 1) <= WINDOW
				},
				{
					target: 'no cue doubled, and none lost outside that window',
					met: doubled === 0 && lostOutside === 0
				}
			]
		};
	}
};
