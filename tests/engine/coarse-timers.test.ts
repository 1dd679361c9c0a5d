import { expect, test } from 'vitest';
import { liveRig } from '../support/rig';

const STEP = 15.625;

/** As on Windows: a timer fires at the system's first tick after its time, and so does a sleep. */
const coarseTimers = (hinted) => (core) => {
	const { clock } = core.platform;
	const { after, waitUntil } = clock;
	const nextTick = (time) => Math.ceil(time / STEP) * STEP;
	clock.after = (delay, run) =>
		after(nextTick(clock.now() + Math.max(1, delay)) - clock.now(), run);
	clock.waitUntil = (time, step = 0) => {
		if (time - step > clock.now()) waitUntil(nextTick(time - step));
		waitUntil(time);
	};
	if (hinted) clock.timerStep = STEP;
	return {};
};

test.each([
	[30, true],
	[60, true],
	[25, false],
	[30, false]
])(
	'cues at %d frames a second keep within a millisecond (step known: %s)',
	async (rate, hinted) => {
		const { clock, wire } = await liveRig(
			`<script rate="${rate}"><devices><device name="Out" port="serial1" baud="115200"/></devices><sequences>
		<sequence name="Cues" autostart="true" loop="true"><event time="00:00.01" do="Message Out" data1="Out" data2='"x"'/></sequence>
		</sequences></script>`,
			{ services: [coarseTimers(hinted)] }
		);
		await clock.advance(12_000);
		const errors = wire.sent.slice(10).map(({ at }, n) => at - (n * 1000) / rate);
		expect(errors.length).toBeGreaterThan(10 * rate);
		expect(Math.max(...errors) - Math.min(...errors)).toBeLessThan(1);
	}
);
