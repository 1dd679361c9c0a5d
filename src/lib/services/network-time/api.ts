import type { Call } from '$lib/runtime/api';
import type { ByteString } from '$lib/text/bytes';

export interface NetworkTimeStatus {
	state: 'off' | 'asking' | 'set' | 'failed';
	/** What the last try came to, for the user. */
	detail: string;
}

declare module '$lib/runtime/controller' {
	interface Topics {
		networkTime: NetworkTimeStatus;
	}
}

declare module '$lib/remote/host/gateway-api' {
	interface GatewayMessages {
		/** To the host: one SNTP request, for the server that the show's settings name. */
		'sntp.exchange': Call<{ request: ByteString }, { reply: ByteString; waited: number }>;
	}
}
