import { describe, expect, it, vi } from 'vitest';
import { healthService as health } from '$lib/services/health/service';
import { recoveryService as recovery } from '$lib/services/recovery/service';
import { watchWorker } from '$lib/ui/controller/watchdog';
import { liveRig } from '../support/rig';
import { scriptOf, sequence, variables } from '../support/show';

const ROOM = scriptOf([
	'<outputs><output number="1" name="lock" initial="on" resume="true"/><output number="2" name="fog"/></outputs>',
	variables({ solved: 'integer resume="true"', scratch: 'integer' }),
	sequence(
		'Game',
		'resume="true"',
		`Message Out | Out | "intro"
		@00:01.00 Off | lock
		@00:01.00 On | fog
		@00:01.00 Add | solved | 1
		@00:01.00 Add | scratch | 1
		@00:02.00 Message Out | Out | "bang"
		@00:02.00 Add | solved | 1
		@00:05.00 Message Out | Out | "end"`
	),
	sequence(
		'Reward',
		'',
		'<trigger variable="solved" op="=" value="1"/>\nMessage Out | Out | "reward"'
	)
]);
const services = [recovery, health];
const texts = (rig) => rig.wire.sent.map(({ text }) => text);

async function playedFor(milliseconds) {
	const rig = await liveRig(ROOM, { services });
	await rig.call('sequence.control', { sequence: 'Game', action: 'start' });
	await rig.clock.advance(milliseconds - 100);
	return rig;
}

async function bootAfter({ state }, start = '2027-01-01T12:05:00Z') {
	const rig = await liveRig(ROOM, { services, state, start });
	await rig.clock.advance(10);
	return rig;
}

describe('after a crash', () => {
	it('a game keeps its clock, puzzles and locks, and repeats nothing', async () => {
		const rig = await bootAfter(await playedFor(1300));
		expect(['solved', 'lock', 'scratch', 'fog'].map((name) => rig.value(name))).toEqual([
			'1',
			'off',
			'0',
			'off'
		]);
		expect(rig.read('sequences').items[0].frame).toBeGreaterThan(30);
		await rig.clock.advance(5000);
		expect(texts(rig)).toEqual(['bang', 'end']);
	});

	it('a cue that left before its checkpoint was stored is not sent again', async () => {
		const first = await playedFor(1950);
		const stored = await first.state.read('checkpoint');
		await first.clock.advance(100);
		expect(texts(first)).toContain('bang');
		await first.state.write('checkpoint', stored);

		const rig = await bootAfter(first);
		await rig.clock.advance(5000);
		expect([texts(rig), rig.value('solved')]).toEqual([['end'], '2']);
		expect(rig.logged()).toContain('may have run before the crash');
	});

	it("last night's game does not carry on", async () => {
		const rig = await bootAfter(await playedFor(1300), '2027-01-02T08:00:00Z');
		expect([rig.read('status').running, rig.value('lock')]).toEqual([0, 'on']);
	});

	it('the log is still there, and in the support bundle, which has no password', async () => {
		const first = await playedFor(2500);
		await first.call('secret.set', { name: 'smtp', value: 'hunter2hunter2' });
		const rig = await bootAfter(first);
		expect(rig.read('log')).toContainEqual(
			expect.objectContaining({ subject: 'fog', text: 'on', earlier: true })
		);
		const bundle = await rig.call('support.bundle');
		expect(bundle['log-kept.txt']).toContain('fog\ton\tGame, row 3');
		expect(JSON.stringify(bundle)).not.toContain('hunter2');
	});
});

describe('a game with devices', () => {
	const RIGGED = `<script><devices>
		<device name="IO" product="firmata.prd" port="serial1"><setting name="InputPins" value="2"/></device>
		<device name="Lights" product="artnet.prd" host="127.0.0.1"/></devices>
		${variables({ trips: 'integer resume="true"' })}
		${sequence('Trip', '', '<trigger io="IO.input1"/>\nAdd | trips | 1')}
		${sequence(
			'Game',
			'resume="true"',
			`<event device="Lights" do="Set Channels" data1="1" data2="77"/>
			<event device="Lights" do="Fade Channels" data1="2" data2="240" data3="00:08.00"/>`
		)}</script>`;
	const boot = (state) => liveRig(RIGGED, { services, state });
	async function sense(rig, on) {
		rig.core.engine.arrive('test', ({ devices }) => devices.ports[0].setInput(0, on));
		await rig.clock.advance(100);
	}
	const levels = (rig) =>
		[
			...texts(rig)
				.findLast((text) => text.startsWith('Art-Net'))
				.slice(18, 20)
		].map((level) => level.charCodeAt(0));

	it('does not take a sensor that is still on for a new edge', async () => {
		const first = await boot();
		await sense(first, true);
		const rig = await boot(first.state);
		await sense(rig, true);
		expect(rig.value('trips')).toBe('1');
		await sense(rig, false);
		await sense(rig, true);
		expect(rig.value('trips')).toBe('2');
	});

	it('keeps its lights, and finishes a fade', async () => {
		const first = await boot();
		await first.call('sequence.control', { sequence: 'Game', action: 'start' });
		await first.clock.advance(4000);
		const rig = await boot(first.state);
		await rig.clock.advance(100);
		const [steady, fading] = levels(rig);
		expect(steady).toBe(77);
		expect(Math.abs(fading - levels(first)[1])).toBeLessThan(10);
		await rig.clock.advance(4500);
		expect(levels(rig)).toEqual([77, 240]);
	});
});

it.each([true, false])('a standby gives up its own old game (mirrored: %s)', async (mirrored) => {
	const { state } = await playedFor(1300);
	const standBy = (core) => ({ start: () => core.standBy() });
	const standby = await liveRig(ROOM, { services: [...services, standBy], state });
	standby.core.masterHeard(mirrored);
	await standby.stop();
	expect((await bootAfter(standby)).read('status').running).toBe(0);
});

it('a setting that could not be stored is not reported as saved', async () => {
	const rig = await liveRig(ROOM);
	rig.state.write = () => Promise.reject(new Error('The disk is full.'));
	await expect(rig.call('settings.change', { unitName: 'Foyer' })).rejects.toThrow(/disk is full/);
});

it('a clean shutdown makes outputs safe, and loses no cue', async () => {
	const first = await playedFor(1950);
	await first.stop();
	expect(first.value('fog')).toBe('off');
	const rig = await bootAfter(first);
	await rig.clock.advance(5000);
	expect(texts(rig)).toEqual(['bang', 'end']);
});

it.each(['show.stopAll', 'show.restart', 'show.halt'])('%s ends a game for good', async (call) => {
	const first = await playedFor(1300);
	await first.call(call);
	await first.stop();
	expect((await bootAfter(first)).read('status').running).toBe(0);
});

it.each([
	['stops answering', () => new Promise(() => {}), 1],
	['answers, but runs no frames', async () => 7, 1],
	['is halted', async () => null, 0]
])('the watchdog, when a worker %s', async (_, pulse, restarts) => {
	vi.useFakeTimers();
	const hung = vi.fn();
	watchWorker({ pulse }, hung);
	await vi.advanceTimersByTimeAsync(60_000);
	vi.useRealTimers();
	expect(hung).toHaveBeenCalledTimes(restarts);
});
