import { mailService } from '$lib/services/mail/service';
import type { CreateWorkerService } from '../../context';
import { gatewayOf } from '../gateway/connection';

export const mailInWorker: CreateWorkerService = (core) => {
	const gateway = gatewayOf(core);
	// A host that has been there is expected back, and mail waits for it.
	let expected = true;
	void gateway.tried.then(() => (expected = gateway.connected));
	gateway.onChange(() => (expected = true));

	return mailService(core, {
		deliver: (server, letter) => gateway.request('mail.send', { server, letter }),
		unavailable: () => (expected ? '' : gateway.reason),
		onReturn: (listener) => gateway.onChange((connected) => connected && listener())
	});
};
