import { expect, test } from 'vitest';
import { row, script, sequence } from '../network/scripts';
import { liveRig } from '../support/rig';

const SIGN = '<devices><device name="Sign" port="serial1" baud="9600"/></devices>';
const out = (text: string) => row('', 'Message Out', 'Sign', `"${text}"`);
const STREAM = out('x'.repeat(48));

test('a cue behind a stream that is too much for the line is at most 2 s late', async () => {
	const cue = sequence('Cue', { autostart: true }, row('', 'Delay', 450), out('CUE'));
	const rig = await liveRig(
		script([SIGN, sequence('Stream', { autostart: true, loop: true }, STREAM), cue])
	);
	await rig.clock.advance(18_000);
	// The line carries 960 bytes a second.
	let leftAt = 0;
	for (const { text, at } of rig.wire.sent) {
		leftAt = Math.max(leftAt, at) + text.length / 0.96;
		if (text === 'CUE') break;
	}
	expect(leftAt).toBeGreaterThan(15_000);
	expect(leftAt).toBeLessThan(17_100);
	expect(rig.logged()).toMatch(/serial1 is 1\.\d s behind[^]*messages were dropped/);
});

test('one burst is sent whole, though it takes five seconds', async () => {
	const rig = await liveRig(
		script([SIGN, sequence('Burst', { autostart: true }, STREAM.repeat(100))])
	);
	await rig.clock.advance(6000);
	expect(rig.wire.sent).toHaveLength(100);
	expect(rig.logged()).toContain('Its output is within limits again.');
});

test('a long answer is read whole, a little at a time', async () => {
	const rig = await liveRig(script([SIGN]));
	await rig.clock.advance(100);
	const lines = 'label 1\r\n'.repeat(2000);
	rig.wire.events.data(Buffer.from(lines));
	const heard = () =>
		rig.core.log
			.since(0)
			.map(({ bytes }) => bytes ?? '')
			.join('');
	await rig.clock.advance(100);
	expect(heard().length).toBeLessThan(lines.length / 2);
	await rig.clock.advance(1000);
	// The log keeps only the start of the first, long piece.
	expect(heard().length).toBeGreaterThan(lines.length - 500);
	expect(rig.logged()).not.toContain('limit');
});
