import { midiBridgeOf } from '$lib/services/midi/bridge-of';
import { midiService } from '$lib/services/midi/service';
import type { CreateWorkerService } from '../../context';

export const midiInWorker: CreateWorkerService = (core, worker) => {
	const bridge = midiBridgeOf(core);
	worker.onPort('midi', (port) => {
		const take = bridge.attach((message) => port.postMessage(message));
		port.onmessage = (event) => take(event.data);
	});

	return midiService(core, bridge);
};
