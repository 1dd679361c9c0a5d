import type { Alert } from '$lib/runtime/alerts';
import type { Call, NoInput } from '$lib/runtime/api';

export type ShownAlert = Omit<Alert, 'key' | 'told'>;

declare module '$lib/runtime/controller' {
	interface Calls {
		'alerts.acknowledge': Call<{ id: number }>;
		/** Sends a notice now by each way that is set, and rejects with what went wrong. */
		'alerts.test': Call<NoInput>;
		/** Health and lateness, in Prometheus's text form. */
		'alerts.metrics': Call<NoInput, string>;
	}
	interface Topics {
		/** Those that are open, and the latest that have ended; newest first. */
		alerts: ShownAlert[];
	}
}
