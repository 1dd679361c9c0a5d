import { Command } from 'commander';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { addHostOptions } from '../../src/host/cli/commands/host-options';
import { midiOnHost } from '../../src/host/services/midi/service';
import { timecodeOnHost } from '../../src/host/services/timecode/service';
import { liveRig } from '../support/rig';

// A stand-in for @julusian/midi: CI has no ALSA sequencer. Like RtMidi, it drops System Exclusive and
// timing until it is told not to.
const USB = 'USB MIDI:USB MIDI Port 1 20:0';
const system = vi.hoisted(() => ({}));
vi.mock('@julusian/midi', () => {
	class Port {
		ignored = [0xf0, 0xf1];
		static getPortNames = () => system.names;
		ignoreTypes(sysex, timing) {
			this.ignored = [sysex && 0xf0, timing && 0xf1];
		}
		setBufferSize() {}
		on(_event, hear) {
			this.hear = hear;
		}
		openPort(index) {
			if (system.busy) throw new Error('Internal RtMidi error');
			this.name = system.names[index];
			system.open.add(this);
		}
		sendMessage(bytes) {
			system.sent.push(Buffer.from(bytes).toString('hex'));
		}
		destroy = () => system.open.delete(this);
	}
	return {
		get default() {
			system.loads++;
			if (system.missing) throw new Error('Cannot find package');
			return { Input: Port, Output: Port };
		}
	};
});
beforeEach(() => {
	const names = ['Midi Through:Port-0 14:0', USB];
	Object.assign(system, {
		names,
		open: new Set(),
		sent: [],
		loads: 0,
		busy: false,
		missing: false
	});
});

function play(hex) {
	const bytes = [...Buffer.from(hex, 'hex')];
	for (const port of system.open)
		if (port.name === USB && !port.ignored.includes(bytes[0])) port.hear?.(0, bytes);
}

const optionsOf = (args) =>
	addHostOptions(new Command('run'), 0)
		.exitOverride()
		.configureOutput({ writeErr() {} })
		.parse(args, { from: 'user' })
		.opts();

async function run(content, ...args) {
	const host = { options: optionsOf(args) };
	const services = [midiOnHost, timecodeOnHost].map((create) => (core) => create(core, host));
	const rig = await liveRig(`<script rate="25">${content}</script>`, { services });
	onTestFinished(rig.stop);
	await vi.dynamicImportSettled();
	await rig.clock.advance(200);
	return rig;
}

const DEVICES = `<devices><device name="Pads" product="midi.prd" port="midi1"/>
<device name="Desk" product="midi-show-control.prd" port="midi1"/></devices>
<sequences><sequence name="Storm"><trigger device="Pads" message="Note On 60"/>
<event device="Desk" do="Go" data1="12.5"/></sequence>
<sequence name="Bell"><trigger device="Desk" message="Go 5"/>
<event device="Pads" do="Note On" data1="64"/></sequence></sequences>`;

test('MIDI and Show Control go both ways, through an unplugging, and notes end with the show', async () => {
	const rig = await run(DEVICES, '--midi', 'midi1=usb midi');
	play('903c40');
	await rig.clock.advance(200);
	expect(system.sent.splice(0)).toEqual(['f07f7f02010131322e35f7']);

	system.names = [];
	await rig.clock.advance(10_000);
	expect([rig.read('devices')[0].state, system.open.size]).toEqual(['offline', 0]);
	system.names = [USB];
	await rig.clock.advance(20_000);
	play('f07f7f02010135f7');
	await rig.clock.advance(200);
	await rig.stop();
	expect([system.sent, system.open.size]).toEqual([['90407f', '804000'], 0]);
});

test.each([
	[{}, 'midi2=USB', '--midi midi1=NAME'],
	[{}, 'midi1=Motu', `This computer has "Midi Through:Port-0 14:0"`],
	[{}, 'midi1=Port', 'Give more of the name'],
	[{ busy: true }, 'midi1=USB', 'Close any other program'],
	[{ missing: true }, 'midi1=USB', 'optional package @julusian/midi']
])('a device says why it is offline: %#', async (state, given, reason) => {
	Object.assign(system, state);
	const rig = await run(DEVICES, '--midi', given);
	expect(rig.read('devices')[0]).toMatchObject({
		state: 'offline',
		reason: expect.stringContaining(reason)
	});
});

test('a show with no MIDI does not load the package', async () => {
	await run('', '--midi', 'midi1=USB');
	expect(system.loads).toBe(0);
});

test('MTC is sent, and chased', async () => {
	const sender = await run('<timecode start="01:00:00.00" autostart="true"/>', '--mtc-out', 'USB');
	await sender.clock.advance(2000);
	await sender.stop();
	const sent = system.sent.splice(0);
	expect(sent[0]).toMatch(/^f07f7f0101210000..f7$/);
	const quarters = sent.filter((hex) => hex.startsWith('f1'));
	expect(quarters.length).toBeGreaterThan(190);
	expect(quarters.map((hex) => Number(hex[2]))).toEqual(quarters.map((_, at) => at % 8));

	const chaser = await run('<timecode mode="read"/>', '--mtc-in', 'USB');
	for (const hex of quarters) {
		play(hex);
		await chaser.clock.advance(10);
	}
	const { running, frames } = chaser.read('timecode');
	expect([running, Math.floor(frames / 25)]).toEqual([true, 3602]);

	system.names = [];
	await chaser.clock.advance(2000);
	expect(chaser.core.alerts.open[0].text).toContain('No MIDI timecode can come in');
});

test.each([
	['--midi', 'USB'],
	['--midi', 'midi1= '],
	['--midi', 'midi1=A', '--midi', 'midi01=B'],
	['--mtc-in', 'USB', '--ltc-in', '-']
])('the command line refuses %s %s', (...args) => expect(() => optionsOf(args)).toThrow());
