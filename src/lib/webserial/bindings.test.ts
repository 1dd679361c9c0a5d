import { describe, expect, it, vi } from 'vitest';
import { explainAbsence } from './adapters';
import { PortBindings } from './bindings';
import { answersProbe } from './probe';

const adapter = (productId = 1) => ({
	via: 'serial',
	vendorId: 0x0403,
	productId,
	serialNumber: '',
	port: {}
});

function bound(adapters) {
	const ports = new PortBindings([]);
	ports.update(adapters);
	adapters.forEach((_, index) => ports.bind(`serial${index + 1}`, index + 1));
	return ports;
}

it('finds an adapter again by its model, after a replug or a restart', () => {
	const restarted = new PortBindings(bound([adapter(1), adapter(2)]).bindings);
	const [second, first] = [adapter(2), adapter(1)];
	restarted.update([second, first]);
	expect(restarted.adapterOf('serial1')).toBe(first.port);
	expect(restarted.adapterOf('serial2')).toBe(second.port);
});

describe('field case: two adapters of one model', () => {
	it.each([1, 2])('are not guessed at after a restart, with %i plugged in', (count) => {
		const restarted = new PortBindings(bound([adapter(), adapter()]).bindings);
		restarted.update(Array.from({ length: count }, () => adapter()));
		expect(restarted.status().bindings.map((binding) => binding.adapter)).toEqual([null, null]);
	});

	it('are told apart when only one was pulled', () => {
		const [first, second, replugged] = [adapter(), adapter(), adapter()];
		const ports = bound([first, second]);
		ports.update([second]);
		ports.update([replugged, second]);
		expect(ports.adapterOf('serial1')).toBe(replugged.port);
	});

	it('are not guessed at when both were pulled', () => {
		const ports = bound([adapter(), adapter()]);
		ports.update([]);
		ports.update([adapter()]);
		expect(ports.status().bindings.map((binding) => binding.adapter)).toEqual([null, null]);
	});
});

it('knows a built-in port for good once the others are forgotten', async () => {
	const builtIn = () => ({ ...adapter(0), vendorId: 0, port: { forget: async () => {} } });
	const ports = new PortBindings([]);
	ports.update([builtIn(), builtIn()]);
	ports.bind('serial1', 2);
	await expect(ports.forget(2)).rejects.toThrow('That adapter is serial1');
	await ports.forget(1);
	const [restarted, again] = [new PortBindings(ports.bindings), builtIn()];
	restarted.update([again]);
	expect(restarted.adapterOf('serial1')).toBe(again.port);
});

it('gives the true cause when no adapter is found', () => {
	expect(explainAbsence('serial1', adapter(), 0)).toContain('has forgotten its permission');
	expect(explainAbsence('serial1', { ...adapter(0), vendorId: 0 }, 2)).toContain(
		'which built-in port is which'
	);
});

it('asks again, so that a probe outlasts the restart of an Arduino', async () => {
	vi.useFakeTimers();
	const bootsAt = Date.now() + 2500;
	let say;
	const port = {
		open: async () => {},
		close: async () => {},
		readable: new ReadableStream({
			start: (stream) => void (say = (bytes) => stream.enqueue(bytes))
		}),
		writable: new WritableStream({ write: (bytes) => void (Date.now() >= bootsAt && say(bytes)) })
	};
	const answered = answersProbe(port, {}, { send: 'who', expect: 'who' });
	await vi.advanceTimersByTimeAsync(5000);
	vi.useRealTimers();
	expect(await answered).toBe(true);
});
