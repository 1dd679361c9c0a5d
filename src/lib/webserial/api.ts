import type { Call } from '$lib/runtime/api';
import type { ByteString } from '$lib/text/bytes';

/** Tells two adapters of one model apart: the right one answers `send` with `expect`. */
export interface Probe {
	send: ByteString;
	expect: ByteString;
}

export interface PortsStatus {
	/** `id` holds for as long as the adapter stays plugged in. */
	adapters: { id: number; name: string; port: string }[];
	/** `adapter` is `null` while it is not plugged in, or cannot be told from its twin. */
	bindings: {
		port: string;
		name: string;
		adapter: number | null;
		twins: boolean;
		probe: Probe | null;
	}[];
}

declare module '$lib/runtime/controller' {
	interface Calls {
		/** Binds `serial1`…, or another port's name, to an adapter; `null` unbinds it. */
		'ports.bind': Call<{ port: string; adapter: number | null }>;
		'ports.probe': Call<{ port: string; probe: Probe | null }>;
		/** Gives up the permission for an adapter that no port uses. */
		'ports.forget': Call<{ adapter: number }>;
		/** Looks for adapters again, after the user has allowed one. */
		'ports.refresh': Call;
	}
	interface Topics {
		ports: PortsStatus;
	}
}
