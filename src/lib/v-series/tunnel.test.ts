import { expect, test, vi } from 'vitest';
import { openTunnel } from './client/tunnel';
import { Tunnel } from './tunnel';

/** `spoil` may damage or lose each reply, after the unit has acted on its command. */
function cable(spoil = (reply) => reply) {
	const unit = { calls: [], publish: undefined, closed: false };
	const tunnel = new Tunnel(() => ({
		call: async (name, input) => (unit.calls.push(name), input),
		watch: (_, listener) => ((unit.publish = listener), () => {}),
		close: () => (unit.closed = true)
	}));
	const request = async (line) => spoil(tunnel.step(line.slice(0, -2).split('|').slice(1)));
	const lost = vi.fn();
	return { unit, tunnel, lost, far: openTunnel({ request }, 40, lost) };
}

test('a call longer than a piece is made once, though replies are lost and damaged', async () => {
	let count = 0;
	const { far, unit } = cable((reply) => {
		if (++count % 5 === 0) throw new Error('No reply.');
		return count % 3 === 0 ? `AAAA${reply}` : reply;
	});
	const input = { have: 'ünïcode | and\nlines '.repeat(30) };
	expect(await far.call('script.since', input)).toEqual(input);
	expect(unit.calls).toEqual(['script.since']);
	far.close();
});

test('only the newest value of a topic waits for a slow cable', async () => {
	const { far, unit } = cable();
	const heard = [];
	far.watch('script.head', (value) => heard.push(value));
	await vi.waitFor(() => expect(unit.publish).toBeDefined());
	for (const value of [1, 2, 3]) unit.publish(value);
	await vi.waitFor(() => expect(heard).toEqual([3]), 10_000);
	far.close();
});

test('settings and passwords do not pass', async () => {
	const { far, unit, tunnel } = cable();
	await expect(far.call('secret.set', { name: 'smtp', value: 'x' })).rejects.toThrow('cannot be');
	far.close();
	tunnel.close();
	expect([unit.calls, unit.closed]).toEqual([[], true]);
});

test('a silent unit ends the link, and its calls', async () => {
	const { far, lost } = cable(() => Promise.reject(new Error('No reply.')));
	await expect(far.call('script.since', { have: '' })).rejects.toThrow('No reply.');
	expect(lost).toHaveBeenCalledWith('No reply.');
});
