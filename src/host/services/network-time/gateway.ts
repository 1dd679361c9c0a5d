import * as v from 'valibot';
import { exchangeSntp } from '$lib/services/network-time/exchange';
import { SNTP_PACKET_SIZE } from '$lib/services/network-time/sntp';
import '$lib/services/network-time/api';
import type { Settings } from '$lib/runtime/settings';
import { toBytes, toByteString } from '$lib/text/bytes';
import type { CreateExtension, Gateway } from '../../gateway/extension';

function settingsOf(gateway: Gateway): Promise<Settings> {
	return new Promise((resolve, reject) => {
		const caller = { role: 'administrator', name: 'the host' } as const;
		const show = gateway.connect(caller, (reason) => reject(new Error(reason)));
		show.watch('settings', ({ settings }) => {
			resolve(settings);
			show.close();
		});
	});
}

/** Asks the time for a show in a browser, of the server in its settings and no other. */
export const networkTimeGateway: CreateExtension = (gateway, host) => ({
	handlers: {
		'sntp.exchange': {
			input: v.object({ request: v.pipe(v.string(), v.length(SNTP_PACKET_SIZE)) }),
			async run({ request }) {
				const { ntpEnabled, ntpServer } = await settingsOf(gateway);
				if (!ntpEnabled || !ntpServer) throw new Error('Network time is off.');
				const { reply, waited } = await exchangeSntp(host.openLink, ntpServer, toBytes(request));
				return { reply: toByteString(reply), waited };
			}
		}
	}
});
