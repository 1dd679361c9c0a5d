import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Reconnector } from './reconnector';
import { HOST_SILENT } from './socket';
import { channelOver } from './wire';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

it('doubles its pause up to the longest, and gives up when told to', async () => {
	const tries = [];
	void new Reconnector(1000).run({
		visit: () => Promise.reject(new Error('refused')),
		ended: (reason) => tries.push([Date.now(), reason]) < 5
	});
	await vi.runAllTimersAsync();
	expect(tries).toEqual([0, 250, 750, 1750, 2750].map((time) => [time, HOST_SILENT]));
});

it('connects afresh at once on a retry, and closes the channel for good on a stop', async () => {
	const close = vi.fn();
	const reconnector = new Reconnector(1000);
	const visit = vi.fn(() => reconnector.hold(channelOver({ send() {}, close }).channel));
	void reconnector.run({ visit, ended: () => true });
	reconnector.retry();
	await vi.advanceTimersByTimeAsync(1);
	expect(visit).toHaveBeenCalledTimes(2);
	reconnector.stop();
	await vi.runAllTimersAsync();
	expect(visit).toHaveBeenCalledTimes(2);
	expect(close).toHaveBeenCalledTimes(2);
});
