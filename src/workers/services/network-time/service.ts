import { networkTimeService } from '$lib/services/network-time/service';
import '$lib/services/network-time/api';
import { toBytes, toByteString } from '$lib/text/bytes';
import type { CreateWorkerService } from '../../context';
import { gatewayOf } from '../gateway/connection';

/** A browser has no UDP, so the host carries the packets. */
export const networkTimeInWorker: CreateWorkerService = (core) =>
	networkTimeService(core, async (_, request) => {
		const answer = await gatewayOf(core).request('sntp.exchange', {
			request: toByteString(request)
		});
		return { reply: toBytes(answer.reply), waited: answer.waited };
	});
