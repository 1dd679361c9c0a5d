import { expect, test } from 'vitest';
import { hex, problemsOf, simulate } from './bench';
import { device, row, sequence, variable } from './scripts';

const lights = (product: string, settings = {}) => device('Lights', product, { settings });
const byteAt = (offset: number) => (packet: string) => packet.charCodeAt(offset);
const artNetChannel = (channel: number) => byteAt(17 + channel);

test('the Art-Net universe is not ignored', async () => {
	const show = await simulate([lights('artnet', { Universes: '15, 16, 256' })]);
	const packets = show.run('Blackout');
	expect(packets.map((packet) => packet.slice(14, 16))).toEqual(
		['0F 00', '10 00', '00 01'].map(hex)
	);
	expect(packets[0]?.slice(0, 18)).toBe(`Art-Net\0${hex('0050 000E 01 00 0F00 0200')}`);
});

test('nothing is sent until a row uses the universe; then it is kept alive', async () => {
	const show = await simulate([lights('artnet', { Universes: '0-3' })]);
	expect(show.step(60)).toEqual([]);
	const [packet = ''] = show.run('Set Channels', '1-2, 512', '50%', 2);
	expect([1, 2, 3, 512].map((channel) => artNetChannel(channel)(packet))).toEqual([
		128, 128, 0, 128
	]);
	expect([2, 26, 1, 26, 1].map((frames) => show.step(frames).length)).toEqual([2, 0, 1, 0, 1]);
});

test('a fade is linear, ends on its frame, and another takes over from where it is', async () => {
	const show = await simulate([lights('artnet')]);
	const first = [...show.run('Fade Channels', 1, 200, 4), ...show.step(2)];
	expect(show.value('Lights.Fading')).toBe('true');
	const second = [...show.run('Fade Channels', 1, 0, '00:00:00.03'), ...show.step(3)];
	expect([...first, ...second].map(artNetChannel(1))).toEqual([0, 50, 100, 150, 100, 50, 0]);
	expect(show.value('Lights.Fading')).toBe('false');
});

test('the rows of one frame share a packet, and a row that waits goes on after its fade', async () => {
	const rows = [
		row('Lights', 'Set Channels', 9, 'Full'),
		row('Lights', 'Fade Fixture', 1, 10, '', 10, 20, '100%'),
		row('', 'On', 'over')
	];
	const cue = sequence('Cue', { autostart: true, clock: 'logical' }, ...rows);
	const show = await simulate([lights('artnet'), variable('over', 'boolean'), cue]);
	expect(show.step(10)).toHaveLength(10);
	expect(show.value('over')).toBe('false');
	expect(show.step()[0]?.slice(18, 27)).toBe(hex('0A 14 FF 00 00 00 00 00 FF'));
	expect(show.value('over')).toBe('true');
});

test('Stop All holds the levels, and they are sent again after a break', async () => {
	const show = await simulate([lights('artnet')], { answers: true });
	show.run('Fade Channels', '1-4', 100, 10);
	show.step(4);
	show.stopAll();
	show.link(false);
	expect(show.step(60)).toEqual([]);
	expect(show.link(true).map(artNetChannel(4))).toEqual([40]);
	expect(show.status().simulator?.state).toEqual({ 'Universe 0': '1-4 at 40' });
});

test("at 60 frames a second it keeps within DMX's rate, and Art-Net never counts zero", async () => {
	const show = await simulate([lights('artnet')], { rate: '60' });
	const packets = [...show.run('Fade Channels', 1, 255, 510), ...show.step(599)];
	expect(packets.length).toBeLessThanOrEqual(300);
	expect(packets.map(byteAt(12)).slice(253, 257)).toEqual([254, 255, 1, 2]);
});

test('sACN carries its priority, and ends each stream with three packets', async () => {
	const show = await simulate([lights('sacn', { Universes: '1-2', Priority: 120 })]);
	expect(show.run('Set Channels', 1, 1).map(byteAt(108))).toEqual([120]);
	expect(show.run('Set Priority', 7).map(byteAt(108))).toEqual([7]);
	const released = show.run('Release');
	expect([released.map(byteAt(111)), released.map(byteAt(112))]).toEqual([
		[2, 3, 4],
		[64, 64, 64]
	]);
	expect(show.step(60)).toEqual([]);
	show.run('Blackout');
	expect(show.halt().map(byteAt(114))).toEqual([1, 1, 1, 2, 2, 2]);
});

test('the DMX USB Pro gets a label 6 message of 513 bytes', async () => {
	const show = await simulate([device('Lights', 'enttec-dmx-usb-pro', { port: 'serial1' })]);
	expect(show.run('Set Channels', 2, 126)).toEqual([
		hex('7E 06 0102 00 00 7E') + '\0'.repeat(510) + hex('E7')
	]);
});

test.each([
	[row('Lights', 'Set Channels', '500-513', 1), 'A channel is from 1 to 512'],
	[row('Lights', 'Set Channels', '9-1', 1), 'is not a list of channels'],
	[row('Lights', 'Set Channels', 1, 256), 'from 0 to 255'],
	[row('Lights', 'Set Channels', 1, 1, 2), 'no universe 2. It has 1.'],
	[row('Lights', 'Fade Fixture', 511, 0, '', 1, 2, 3), 'go past 512'],
	[device('More', 'sacn', { settings: { Universes: '0' } }), 'A universe is from 1 to 63999'],
	[device('More', 'sacn', { settings: { Universes: '1-60000' } }), 'more than 64 universes']
])('the checker refuses %s', (part, message) => {
	const content = part.startsWith('<event') ? sequence('Main', {}, part) : part;
	expect(problemsOf(lights('sacn'), content)).toContain(message);
});

test('a pair of channels fades in 16 bits, with no step back', async () => {
	const show = await simulate([lights('artnet')]);
	const word = (packet: string) => artNetChannel(3)(packet) * 256 + artNetChannel(4)(packet);
	expect(show.run('Fade Pairs', 3, 250).map(word)).toEqual([250]);
	expect([...show.run('Fade Pairs', 3, 266, 4), ...show.step(4)].map(word)).toEqual([
		250, 254, 258, 262, 266
	]);
	expect(show.run('Fade Pairs', 3, '100%').map(word)).toEqual([65535]);
	const both = sequence('Main', {}, row('Lights', 'Fade Pairs', '1-2', 0));
	expect(problemsOf(lights('artnet'), both)).toContain('List only the first of each pair');
});

test.each([
	['Smooth', [0, 31, 100, 169, 200]],
	['Square', [0, 13, 50, 113, 200]],
	['Root', [0, 100, 141, 173, 200]]
])(
	'a %s fade follows its curve up, and back down, by the row or by the setting',
	async (Curve, levels) => {
		const show = await simulate([lights('artnet')]);
		expect(
			[...show.run('Fade Channels', 1, 200, 4, '', Curve), ...show.step(4)].map(artNetChannel(1))
		).toEqual(levels);
		const preset = await simulate([lights('artnet', { Curve })]);
		preset.run('Set Channels', 1, 200);
		expect([...preset.run('Blackout', 4), ...preset.step(4)].map(artNetChannel(1))).toEqual(
			levels.toReversed()
		);
	}
);
