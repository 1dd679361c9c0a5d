import type { Call } from '$lib/runtime/api';
import type { ByteString } from '$lib/text/bytes';
import type { Access } from './peer';

declare module '$lib/remote/host/gateway-api' {
	interface GatewayMessages {
		/** To the browser: a peer of the host's command ports. The host vouches for its access. */
		'commands.joined': Call<{ id: number; name: string; access: Access; baud?: number }>;
		'commands.left': Call<{ id: number }>;
		/** In either direction. */
		'commands.data': Call<{ id: number; bytes: ByteString }>;
		'commands.password': Call<{ password: string }>;
	}
}
