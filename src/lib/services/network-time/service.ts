import { noteLoggedStep } from '$lib/runtime/local-time/logged-steps';
import type { Core } from '$lib/runtime/core';
import { whenChanged, type Service } from '$lib/runtime/service';
import { messageOf } from '$lib/text/problem';
import type { NetworkTimeStatus } from './api';
import type { SntpAnswer } from './exchange';
import { sntpOffset, sntpRequest } from './sntp';

/** RFC 4330 asks for at least 15 s between requests. */
const PAUSES = { retry: 16_000, usual: 1_024_000 };
/** Smaller errors are the network's own jitter. */
const SMALLEST_STEP = 20;
const STEP_WORTH_LOGGING = 1000;

export type ExchangeSntp = (server: string, request: Uint8Array) => Promise<SntpAnswer>;

/** Keeps the controller's clock to a time server. It contacts nobody unless one is set and enabled. */
export function networkTimeService(core: Core, exchange: ExchangeSntp): Service {
	const { clock } = core.platform;
	let status: NetworkTimeStatus = { state: 'off', detail: '' };
	/** Ends the asking of one server. */
	let cancel = () => {};

	function fail(detail: string): void {
		if (status.detail !== detail) core.log.system('warning', detail, 'network time');
		status = { state: 'failed', detail };
	}

	function step(server: string, clockOffset: number): void {
		const moved = clockOffset - core.settings.values.clockOffset;
		if (Math.abs(moved) >= SMALLEST_STEP) core.settings.change({ clockOffset });
		if (Math.abs(moved) >= STEP_WORTH_LOGGING) {
			core.log.system('info', `The clock moved by ${(moved / 1000).toFixed(1)} s.`, 'network time');
			noteLoggedStep(core, moved);
		}
		status = { state: 'set', detail: `The clock follows ${server}.` };
	}

	function keepAsking(server: string): () => void {
		let wanted = true;
		let cancelTimer = () => {};
		async function ask(retryAfter: number): Promise<void> {
			try {
				const request = sntpRequest(crypto.getRandomValues(new Uint8Array(8)));
				const { reply, waited } = await exchange(server, request);
				if (!wanted) return;
				step(server, Math.round(sntpOffset(reply, clock.wall() - waited, clock.wall())));
				cancelTimer = clock.after(PAUSES.usual, () => ask(PAUSES.retry));
			} catch (error) {
				if (!wanted) return;
				fail(`The time could not be had from ${server}. ${messageOf(error)}`);
				cancelTimer = clock.after(retryAfter, () => ask(Math.min(2 * retryAfter, PAUSES.usual)));
			}
		}
		void ask(PAUSES.retry);
		return () => {
			wanted = false;
			cancelTimer();
		};
	}

	function follow(): void {
		const { ntpEnabled, ntpServer } = core.settings.values;
		cancel();
		status = { state: ntpEnabled ? 'asking' : 'off', detail: '' };
		if (ntpEnabled && ntpServer) cancel = keepAsking(ntpServer);
		else if (ntpEnabled) fail('Network time is on, but no time server has been set.');
	}

	return {
		start() {
			follow();
			core.settings.onChange((before) => {
				const { ntpEnabled, ntpServer } = core.settings.values;
				if (ntpEnabled !== before.ntpEnabled || ntpServer !== before.ntpServer) follow();
			});
		},
		stop: () => cancel(),
		topics: { networkTime: { role: 'administrator', open: () => whenChanged(() => status) } }
	};
}
